// Parsed JSON. The library stays behind this header, since it is slow to compile.
#pragma once

#include <memory>
#include <string>
#include <vector>

namespace support {

/// Every member throws if the value is absent or of another type.
class Json {
public:
  explicit Json(const std::string& text);

  Json operator[](const std::string& key) const;
  [[nodiscard]] bool has(const std::string& key) const;
  [[nodiscard]] std::vector<Json> items() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::vector<std::string> texts() const;
  /// Compact JSON, without these keys.
  [[nodiscard]] std::string dump(const std::vector<std::string>& without = {}) const;

private:
  struct Value;
  explicit Json(Value value);

  std::shared_ptr<const Value> value_;
};

}  // namespace support
