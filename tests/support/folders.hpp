// The folders that tests read and write.
#pragma once

#include <filesystem>
#include <string>

namespace support {

std::filesystem::path source_folder();
std::filesystem::path test_plugin_folder();
/// `shared/` beside the source tree, with benchmark data and an independent cost check. It may be absent.
std::filesystem::path shared_folder();
/// A file of shared/data.
std::string data_file(const std::string& name);

std::string read_file(const std::filesystem::path& file);

/// A new, empty folder that goes away with the object.
class TemporaryFolder {
public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  /// The path of a file in it.
  std::string operator/(const std::string& name) const { return (path_ / name).string(); }
  /// Writes a file, and returns its path.
  std::string write(const std::string& name, std::string_view bytes) const;  // NOLINT(*-use-nodiscard)

private:
  std::filesystem::path path_;
};

}  // namespace support
