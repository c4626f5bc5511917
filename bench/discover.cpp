// The time and memory of `discover` against those of loading the same file with pugixml.
// Usage: discover [FILE...]. Without files it generates documents of about 100 MB.

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <pugixml.hpp>

#include "corpora/corpora.hpp"
#include "store/store.hpp"

namespace {

namespace fs = std::filesystem;
namespace corpora = equipath::corpora;

struct Usage {
  double seconds = 1e9;
  double megabytes = 0;
};

/// In a process of its own, whose processor time and peak memory the kernel reports.
Usage usage_of(const std::function<void()>& work) {
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    work();
    _exit(0);
  }
  int status = 0;
  rusage used{};
  if (wait4(child, &status, 0, &used) != child || status != 0)
    throw std::runtime_error("a measurement failed");
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  };
  return {seconds(used.ru_utime) + seconds(used.ru_stime), static_cast<double>(used.ru_maxrss) / 1024};
}

void compare(const fs::path& file) {
  Usage loading;
  Usage discovering;
  const auto keep_faster = [](Usage& best, Usage next) { best = next.seconds < best.seconds ? next : best; };
  for (int round = 0; round < 3; ++round) {
    keep_faster(loading, usage_of([&] { _exit(pugi::xml_document().load_file(file.c_str()) ? 0 : 1); }));
    keep_faster(discovering, usage_of([&] {
                  equipath::Terms terms;
                  equipath::discover(terms, std::span(&file, 1));
                }));
  }
  fmt::print("| {} | {} | {:.2f} s, {:.0f} MB | {:.2f} s, {:.0f} MB | {:.1f} | {:.1f} |\n",
             file.stem().string(), fs::file_size(file) / 1000000, loading.seconds, loading.megabytes,
             discovering.seconds, discovering.megabytes, discovering.seconds / loading.seconds,
             discovering.megabytes / loading.megabytes);
}

}  // namespace

int main(int count, char** arguments) {
  fmt::print(
      "| Document | MB | pugixml's load | `discover` | Time ratio | Memory ratio "
      "|\n|---|---|---|---|---|---|\n");
  for (int i = 1; i < count; ++i) compare(arguments[i]);
  if (count > 1) return 0;

  std::string folder = fs::temp_directory_path() / "equipath-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) throw std::runtime_error("cannot make " + folder);
  const std::tuple<const char*, decltype(&corpora::school), std::size_t> documents[] = {
      {"school", corpora::school, 230000},
      {"school", corpora::school, 460000},
      {"schools", corpora::schools, 6400},
      {"bibliography", corpora::bibliography, 610000}};
  for (const auto& [name, generate, size] : documents) {
    const fs::path file = fs::path(folder) / fmt::format("{}-{}.xml", name, size);
    usage_of([&, make = generate, amount = size] { std::ofstream(file) << make(amount, 1); });
    compare(file);
    fs::remove(file);
  }
  fs::remove(folder);
}
