#pragma once

#include <chrono>
#include <string_view>

namespace equipath::service {

/// Writes to standard output at once. Throws InputError if the disk is full or the pipe closed.
void write_output(std::string_view text);
/// Writes to standard error, over any progress line.
void write_message(std::string_view text);

/// A line on standard error that shows how long work is going, if that is a terminal.
class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  ~Progress();

  /// Whether it is time to show something new.
  bool due() const;
  void show(std::string_view text);

 private:
  static constexpr std::chrono::milliseconds kPause{200};
  std::chrono::steady_clock::time_point next_ = std::chrono::steady_clock::now() + kPause;
};

}  // namespace equipath::service
