// The single checks. Each returns what it found to hold, and throws if the plugin fails it.
#pragma once

#include "engine/conformance/trials.hpp"
#include "engine/problem.hpp"

namespace evopipe::host::conformance {

/// A digest of each generation of a run, and one of its result. Empty if the trial does not suit the plugin.
using Transcript = std::vector<std::uint64_t>;
/// One per trial, from a plain run on one thread.
using Transcripts = std::vector<Transcript>;

/// Thrown by a check that has nothing to look at.
struct NotChecked {
  std::string reason;
};

/// Thrown if the plugin cannot be run at all for want of a pipeline, an instance or a setting.
struct NoWayToRun {
  std::string reason;
};

/// Makes the transcripts that the next three compare with.
std::string check_run(const Subject& subject, Transcripts& reference);
std::string check_repeat(const Subject& subject, const Transcripts& reference);
std::string check_threads(const Subject& subject, const Transcripts& reference);
std::string check_state(const Subject& subject, const Transcripts& reference);

/// The members of a run's populations, for a problem whose encoding only its own operators know.
std::vector<GenomeBytes> genomes_of_run(const Plan& plan, const Problem& problem);

// For problems only.
std::string check_evaluate(const Subject& subject);
std::string check_bound(const Subject& subject);
std::string check_encode(const Subject& subject);
std::string check_repair(const Subject& subject);
std::string check_flips(const Subject& subject);
std::string check_swaps(const Subject& subject);
std::string check_distances(const Subject& subject);

}  // namespace evopipe::host::conformance
