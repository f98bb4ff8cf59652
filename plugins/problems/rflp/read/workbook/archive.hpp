// A workbook's XML files, unpacked by Orcus and parsed by Expat. The rest of Orcus 0.17 is not used: its import
// filter drops the currency cells of .ods files, and its XML parser reads past the end of damaged text.
#pragma once

#include <functional>
#include <memory>
#include <orcus/zip_archive.hpp>
#include <orcus/zip_archive_stream.hpp>
#include <set>
#include <string>
#include <vector>

namespace rflp {

inline constexpr std::size_t most_unpacked_bytes = std::size_t{1} << 30U;

/// Names are without their namespace prefix.
struct Element {
  /// Empty if there is none.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;

  std::string_view name;
  std::vector<std::pair<std::string_view, std::string_view>> attributes;
};

struct XmlEvents {
  std::function<void(const Element&)> open;
  std::function<void(std::string_view name)> close = [](std::string_view) {};
  std::function<void(std::string_view text)> text = [](std::string_view) {};
};

/// Both throw std::exception for a damaged file.
class Archive {
public:
  /// The bytes must outlive this.
  explicit Archive(std::string_view bytes);

  [[nodiscard]] bool has(const std::string& entry) const { return entries_.contains(entry); }
  void parse(const std::string& entry, const XmlEvents& events);

private:
  orcus::zip_archive_stream_blob stream_;
  orcus::zip_archive zip_;
  std::set<std::string> entries_;
  std::size_t parsed_bytes_ = 0;
};

}  // namespace rflp
