// An exhibit as GeoJSON, and as a page.
#pragma once

#include "engine/result.hpp"
#include "report/exhibit.hpp"

namespace evopipe::host {

/// RFC 7946, for a map in degrees. Each feature has the property `layer`.
std::string exhibit_geojson(const Exhibit& exhibit);

/// One HTML file that needs no network. `result.stopped_by` is empty where a given solution was only costed.
std::string run_page(const Exhibit& exhibit, const Result& result, const Use& problem,
                     const std::vector<Progress>& trace);

}  // namespace evopipe::host
