#include "service/commands/terminal.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>

#include "model/error.hpp"

namespace equipath::service {
namespace {

/// Cuts the last bytes off standard output, if that is a file: half a catalog could pass for a whole one.
bool take_back(std::size_t bytes) {
  struct stat file {};
  const off_t end = lseek(STDOUT_FILENO, 0, SEEK_CUR);
  const off_t start = end - static_cast<off_t>(bytes);
  return fstat(STDOUT_FILENO, &file) == 0 && file.st_size == end && ftruncate(STDOUT_FILENO, start) == 0 &&
         lseek(STDOUT_FILENO, start, SEEK_SET) == start;
}

bool messages_reach_terminal() {
  static const bool terminal = isatty(STDERR_FILENO) == 1;
  return terminal;
}

}  // namespace

void write_output(std::string_view text) {
  for (std::size_t sent = 0; sent < text.size();) {
    const ssize_t written = write(STDOUT_FILENO, text.data() + sent, text.size() - sent);
    if (written < 0 && errno != EINTR) {
      const std::string cause = std::strerror(errno);
      const bool remains = sent > 0 && !take_back(sent);
      throw InputError(
          "file", std::string("cannot write the ") + (remains ? "rest of the output: " : "output: ") + cause);
    }
    if (written > 0) sent += written;
  }
}

void write_message(std::string_view text) {
  const std::string line = (messages_reach_terminal() ? "\r\x1B[K" : "") + std::string(text);
  std::fwrite(line.data(), 1, line.size(), stderr);
}

Progress::~Progress() { write_message(""); }

bool Progress::due() const { return messages_reach_terminal() && std::chrono::steady_clock::now() >= next_; }

void Progress::show(std::string_view text) {
  write_message(text);
  next_ = std::chrono::steady_clock::now() + kPause;
}

}  // namespace equipath::service
