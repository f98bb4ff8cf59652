#include "report/page.hpp"

#include "report/embedded.hpp"

namespace evopipe::host {

std::string fill_page(std::string_view name, std::string_view json) {
  std::string data;
  for (const char& letter : json) data += letter == '<' ? "\\u003c" : std::string_view(&letter, 1);

  std::string page;
  std::string_view rest = report_file(name);
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    const std::string_view part = rest.substr(open + 2, close - open - 2);
    page.append(rest.substr(0, open)).append(part == "data" ? std::string_view(data) : report_file(part));
    rest.remove_prefix(close + 2);
  }
  return page.append(rest);
}

}  // namespace evopipe::host
