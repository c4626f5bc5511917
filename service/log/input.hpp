#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>

struct gzFile_s;

namespace equipath::service {

/// The lines of a file that start at these bytes.
struct ByteRange {
  std::uint64_t start = 0;
  std::uint64_t end = std::numeric_limits<std::uint64_t>::max();
};

/// Whole lines of a log, or one line that cannot be read.
struct LogBlock {
  std::string text;
  std::uint64_t first_line = 0;
  std::string problem;
};

/// Reads a log, plain or gzipped, in blocks.
class LogInput {
 public:
  /// A gzipped or a BaseX log cannot be split: the range that starts at 0 has all of it, and any other none.
  LogInput(const std::string& file, ByteRange range);
  LogInput(const LogInput&) = delete;
  ~LogInput();

  std::optional<LogBlock> next();
  std::uint64_t lines() const { return lines_; }
  /// How much of the file has been read, if its size is known.
  std::optional<double> share() const;
  /// The file ended in an error, such as a gzip stream that was cut.
  bool failed() const { return !failure_.empty(); }

 private:
  bool fill();
  void skip_line();
  void drop(std::size_t bytes);

  gzFile_s* file_ = nullptr;
  std::uint64_t size_ = 0;
  std::uint64_t end_;
  std::uint64_t position_ = 0;  // of the buffer's first byte
  std::string buffer_;
  std::uint64_t lines_ = 0;
  std::string failure_;
  bool finished_ = false;
  bool returns_end_lines_ = false;  // its start has carriage returns, and no line feed
};

}  // namespace equipath::service
