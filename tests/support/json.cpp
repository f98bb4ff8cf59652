#include "support/json.hpp"

#include <nlohmann/json.hpp>

namespace support {

struct Json::Value {
  nlohmann::json json;
};

Json::Json(Value value) : value_(std::make_shared<const Value>(std::move(value))) {}
Json::Json(const std::string& text) : Json(Value{nlohmann::json::parse(text)}) {}

Json Json::operator[](const std::string& key) const { return Json(Value{value_->json.at(key)}); }
bool Json::has(const std::string& key) const { return value_->json.contains(key); }
double Json::number() const { return value_->json.get<double>(); }
bool Json::boolean() const { return value_->json.get<bool>(); }
std::string Json::text() const { return value_->json.get<std::string>(); }
std::vector<std::string> Json::texts() const { return value_->json.get<std::vector<std::string>>(); }

std::vector<Json> Json::items() const {
  std::vector<Json> all;
  for (const auto& item : value_->json.get_ref<const nlohmann::json::array_t&>()) all.push_back(Json(Value{item}));
  return all;
}

std::string Json::dump(const std::vector<std::string>& without) const {
  nlohmann::json copy = value_->json;
  for (const auto& key : without) copy.erase(key);
  return copy.dump();
}

}  // namespace support
