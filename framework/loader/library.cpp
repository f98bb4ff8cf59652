// Opens a plugin's shared library.
#include <dlfcn.h>

#include <boost/dll/shared_library.hpp>
#include <evopipe/error.hpp>

#include "loader/plugin.hpp"

namespace evopipe::host {

Plugin load_plugin(const std::filesystem::path& file) {
  namespace dll = boost::dll;
  const auto mode =
      dll::load_mode::rtld_now | dll::load_mode::rtld_local | static_cast<dll::load_mode::type>(RTLD_NODELETE);
  std::error_code error;
  const dll::shared_library library(std::filesystem::absolute(file), mode, error);
  if (error) {
    // Boost's code always says "bad file descriptor"; the loader's own text has the cause.
    const char* cause = dlerror();  // NOLINT(concurrency-mt-unsafe): per thread in glibc
    throw BadInput(file.string(), ": cannot load the library: ", cause != nullptr ? cause : error.message());
  }
  if (!library.has("evopipe_entry")) {
    throw BadInput(file.string(),
                   ": the library is not a plugin: it lacks the symbol 'evopipe_entry', which EVOPIPE_PLUGIN defines");
  }
  const evopipe_plugin* table = library.get<const evopipe_plugin*()>("evopipe_entry")();
  if (table == nullptr) throw BadInput(file.string(), ": the plugin failed to describe itself");

  Plugin plugin = read_plugin(*table, file);
  if (file.filename() != "lib" + plugin.name + ".so") {
    throw BadInput(file.string(), ": the plugin calls itself ", quote(plugin.name), ", so its file must be lib",
                   plugin.name, ".so");
  }
  return plugin;
}

}  // namespace evopipe::host
