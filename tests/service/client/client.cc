#include <equipath/equipath.hpp>
#include <iostream>

int main(int count, char** words) {
  if (count != 3) return 2;
  const auto engine = equipath::Engine::from_files({words[1]});
  std::cout << engine.rewrite(words[2]).query << "\n";
}
