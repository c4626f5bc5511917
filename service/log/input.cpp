#include "service/log/input.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cstring>

#include "service/log/formats.hpp"

namespace equipath::service {
namespace {

constexpr std::size_t kLogBlockBytes = std::size_t{16} << 10U;
constexpr std::size_t kLongestLogLine = std::size_t{4} << 20U;

}  // namespace

LogInput::LogInput(const std::string& file, ByteRange range) : end_(range.end) {
  const int descriptor = file == "-" ? dup(STDIN_FILENO) : open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw InputError("file", fmt::format("cannot read {}: {}", file, std::strerror(errno)));
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
  file_ = gzdopen(descriptor, "rb");
  if (file_ == nullptr) throw std::bad_alloc();
  fill();
  if (buffer_.starts_with("\xFF\xFE") || buffer_.starts_with("\xFE\xFF")) {
    failure_ = "it is UTF-16; pipe it through `iconv -f UTF-16 -t UTF-8`";
    buffer_.clear();
  }
  if (failed() && buffer_.empty()) {
    gzclose(file_);
    throw InputError("file", fmt::format("cannot read {}: {}", file, failure_));
  }
  if (buffer_.starts_with("\xEF\xBB\xBF")) drop(3);
  returns_end_lines_ = buffer_.find('\n') == std::string::npos && buffer_.find('\r') < buffer_.size() - 1;
  if (returns_end_lines_) std::ranges::replace(buffer_, '\r', '\n');

  if (gzdirect(file_) == 0 || guess_log_format(buffer_.substr(0, buffer_.find('\n'))) == LogFormat::Basex) {
    end_ = range.start == 0 ? ByteRange().end : 0;
  } else if (range.start > 0) {
    // The line that holds the byte before the range belongs to another range.
    position_ = range.start - 1;
    buffer_.clear();
    finished_ = gzseek(file_, static_cast<z_off_t>(position_), SEEK_SET) < 0;
    skip_line();
  } else {
    end_ = std::max(end_, position_ + 1);
  }
}

LogInput::~LogInput() { gzclose(file_); }

bool LogInput::fill() {
  if (failed()) return false;
  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + kLogBlockBytes);
  const int read = gzread(file_, buffer_.data() + kept, kLogBlockBytes);
  buffer_.resize(kept + std::max(read, 0));
  if (returns_end_lines_) std::replace(buffer_.data() + kept, buffer_.data() + buffer_.size(), '\r', '\n');
  if (read > 0) return true;
  int code = Z_OK;
  gzerror(file_, &code);
  if (code == Z_ERRNO) failure_ = std::strerror(errno);
  if (code != Z_OK && code != Z_ERRNO) failure_ = "the gzip data is damaged or cut short";
  return false;
}

void LogInput::drop(std::size_t bytes) {
  buffer_.erase(0, bytes);
  position_ += bytes;
}

void LogInput::skip_line() {
  while (buffer_.find('\n') == std::string::npos) {
    drop(buffer_.size());
    if (!fill()) return;
  }
  drop(buffer_.find('\n') + 1);
}

std::optional<LogBlock> LogInput::next() {
  if (finished_ || position_ >= end_) return std::nullopt;
  for (std::size_t searched = 0; buffer_.find('\n', searched) == std::string::npos;) {
    if (buffer_.size() > kLongestLogLine) {
      skip_line();
      return LogBlock{"", ++lines_, "the line is longer than 4 MiB"};
    }
    searched = buffer_.size();
    if (fill()) continue;
    finished_ = true;
    if (failed()) return LogBlock{"", ++lines_, failure_};
    if (buffer_.empty()) return std::nullopt;
    buffer_ += '\n';
  }
  const std::size_t last = buffer_.rfind('\n');
  const std::size_t size = 1 + (end_ - position_ <= last ? buffer_.find('\n', end_ - position_ - 1) : last);
  LogBlock block{buffer_.substr(0, size), lines_ + 1};
  lines_ += std::ranges::count(block.text, '\n');
  drop(size);
  return block;
}

std::optional<double> LogInput::share() const {
  if (size_ == 0) return std::nullopt;
  return static_cast<double>(gzoffset(file_)) / static_cast<double>(size_);
}

}  // namespace equipath::service
