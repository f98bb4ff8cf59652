#include "archive.hpp"

#include <expat.h>

#include <evopipe/text.hpp>
#include <stdexcept>

namespace rflp {
namespace {

using evopipe::concat;

constexpr std::size_t most_xml_depth = 1000;

std::runtime_error too_large() {
  return std::runtime_error(concat("it unpacks to more than the limit of ", most_unpacked_bytes >> 20U, " MiB"));
}

/// Orcus allocates whatever sizes the directory at the end of the archive claims, so look at them first.
void check_sizes(std::string_view bytes) {
  const auto number_at = [&](std::size_t at, std::size_t length) {
    if (at + length > bytes.size()) throw std::runtime_error("it is cut short");
    std::size_t number = 0;
    while (length-- > 0) number = number << 8U | static_cast<unsigned char>(bytes[at + length]);
    return number;
  };
  const std::size_t end = bytes.rfind("PK\x05\x06");
  if (end == std::string_view::npos) throw std::runtime_error("it is cut short");
  std::size_t unpacked = 0;
  for (std::size_t at = number_at(end + 16, 4); number_at(at, 4) == 0x02014b50;
       at += 46 + number_at(at + 28, 2) + number_at(at + 30, 2) + number_at(at + 32, 2)) {
    unpacked += std::max(number_at(at + 20, 4), number_at(at + 24, 4));
    if (unpacked > most_unpacked_bytes) throw too_large();
  }
}

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

class XmlParser {
public:
  explicit XmlParser(const XmlEvents& events) : events_(events) {
    if (!expat_) throw std::bad_alloc();
    XML_SetUserData(expat_.get(), this);
    XML_SetElementHandler(expat_.get(), &open, &close);
    XML_SetCharacterDataHandler(expat_.get(), &text);
  }

  /// Returns whether the text is XML, and passes on what the events throw.
  bool parse(const char* xml, std::size_t size) {
    const XML_Status status = XML_Parse(expat_.get(), xml, static_cast<int>(size), XML_TRUE);
    if (failure_) std::rethrow_exception(failure_);
    return status == XML_STATUS_OK;
  }

private:
  /// No exception may pass through Expat, which is C.
  template <class Event>
  static void guarded(void* user, Event event) {
    XmlParser& self = *static_cast<XmlParser*>(user);
    try {
      if (!self.failure_) event(self);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.expat_.get(), XML_FALSE);
    }
  }

  static void open(void* user, const char* name, const char** attributes) {
    guarded(user, [&](XmlParser& self) {
      if (++self.depth_ > most_xml_depth) throw std::runtime_error("its XML is nested too deeply");
      self.element_.name = local_name(name);
      self.element_.attributes.clear();
      for (; *attributes != nullptr; attributes += 2)
        self.element_.attributes.emplace_back(local_name(attributes[0]), attributes[1]);
      self.events_.open(self.element_);
    });
  }
  static void close(void* user, const char* name) {
    guarded(user, [&](XmlParser& self) {
      --self.depth_;
      self.events_.close(local_name(name));
    });
  }
  static void text(void* user, const char* piece, int size) {
    guarded(user, [&](XmlParser& self) { self.events_.text({piece, static_cast<std::size_t>(size)}); });
  }

  const XmlEvents& events_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat_{XML_ParserCreate(nullptr), &XML_ParserFree};
  Element element_;
  std::size_t depth_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

std::string_view Element::operator[](std::string_view attribute) const {
  // The last one wins: LibreOffice marks an error in a second `value-type`.
  std::string_view found;
  for (const auto& [key, value] : attributes) {
    if (key == attribute) found = value;
  }
  return found;
}

Archive::Archive(std::string_view bytes)
    : stream_(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size()), zip_(&stream_) {
  check_sizes(bytes);
  zip_.load();
  for (std::size_t index = 0; index < zip_.get_file_entry_count(); ++index)
    entries_.emplace(zip_.get_file_entry_name(index));
}

void Archive::parse(const std::string& entry, const XmlEvents& events) {
  std::vector<unsigned char> unpacked;
  if (!zip_.read_file_entry(entry, unpacked))
    throw std::runtime_error(concat("its part ", evopipe::quote(entry), " is missing or damaged"));
  parsed_bytes_ += unpacked.size();
  if (parsed_bytes_ > most_unpacked_bytes) throw too_large();

  if (!unpacked.empty() && unpacked.back() == 0) unpacked.pop_back();  // Orcus adds it
  if (!XmlParser(events).parse(reinterpret_cast<const char*>(unpacked.data()), unpacked.size()))
    throw std::runtime_error(concat("its part ", evopipe::quote(entry), " is damaged"));
}

}  // namespace rflp
