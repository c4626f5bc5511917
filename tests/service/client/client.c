#include <equipath/equipath.h>
#include <stdio.h>

int main(int count, char** words) {
  equipath_engine* engine = count == 3 ? equipath_open((const char**)words + 1, 1, NULL, NULL) : NULL;
  char* plan = engine ? equipath_rewrite(engine, words[2], NULL) : NULL;
  const int status = plan && puts(plan) >= 0 ? 0 : 2;
  equipath_free(plan);
  equipath_close(engine);
  return status;
}
