#include <map>

#include "report/study_tables.hpp"
#include "report/study_words.hpp"

namespace evopipe::host::study {
namespace {

// As much as fits a page.
constexpr std::size_t variants_per_table = 3;
constexpr std::size_t instances_per_table = 40;

std::string escaped(const std::string& name) {
  static const std::map<char, std::string_view> commands{
      {'\\', "\\textbackslash{}"}, {'~', "\\textasciitilde{}"}, {'^', "\\textasciicircum{}"}, {'<', "\\textless{}"},
      {'>', "\\textgreater{}"},    {'|', "\\textbar{}"},        {'"', "\\texttt{\\char34}"}};
  std::string text;
  for (const char letter : printable(name)) {
    if (const auto command = commands.find(letter); command != commands.end()) {
      text += command->second;
    } else if (std::string_view("#$%&_{}").find(letter) != std::string_view::npos) {
      text += concat('\\', letter);
    } else if (letter == '[' || letter == '*' || letter == '`' || (letter == '-' && text.ends_with('-'))) {
      text += concat("{}", letter);  // not an argument of the command before, nor half of a ligature
    } else {
      text += letter;
    }
  }
  return text;
}

std::string figure(const std::string& text) {
  return text.empty() ? "--" : text.starts_with('-') ? "$-$" + text.substr(1) : text;
}

std::string figures(const CellSummary* cell, std::optional<double> best_mean) {
  if (cell == nullptr) return " & -- & -- & -- & --";
  std::string mean = figure(objective_text(cell->moments.mean));
  if (cell->moments.mean && same_objective(*cell->moments.mean, *best_mean)) mean = concat("\\textbf{", mean, "}");
  if (const int verdict = cell->comparison ? cell->comparison->verdict() : 0; verdict != 0)
    mean += verdict > 0 ? "\\rlap{$^{-}$}" : "\\rlap{$^{+}$}";
  return concat(" & ", mean, " & ", figure(decimals_text(cell->gap_percent)), " & ",
                figure(decimals_text(cell->optimal_rate)), " & ", figure(three_digits(cell->mean_seconds)));
}

std::string table_head(const Layout& layout, std::size_t first, std::size_t end) {
  std::string names;
  std::string rules;
  std::string columns = "Instance";
  for (std::size_t variant = first; variant < end; ++variant) {
    names += concat(" & \\multicolumn{4}{c}{", escaped(layout.variants[variant]), "}");
    rules += concat("\\cmidrule(lr){", 4 * (variant - first) + 2, "-", 4 * (variant - first) + 5, "}");
    columns += " & AOV & Gap (\\%) & OR & Time (s)";
  }
  return concat("\n\\begin{table*}\n\\centering\\scriptsize\\setlength{\\tabcolsep}{3pt}\n\\caption{",
                escaped(layout.name), ". The best AOV is bold. Gap is relative to ",
                escaped(layout.variants[layout.baseline]),
                "; $+$ and $-$ mark what is significantly better or worse (Wilcoxon signed-rank test with Holm's "
                "correction, 5\\% level).}\n\\begin{tabular}{l",
                std::string(4 * (end - first), 'r'), "}\n\\toprule\n", names, " \\\\\n", rules, "\n", columns,
                " \\\\\n\\midrule\n");
}

}  // namespace

std::string latex_tables(const Summary& summary) {
  const Layout& layout = summary.layout;
  std::vector grid(layout.instances.size(), std::vector<const CellSummary*>(layout.variants.size()));
  std::vector<std::optional<double>> best_means(layout.instances.size());
  for (std::size_t index = 0; index < layout.cells.size(); ++index) {
    const Cell& cell = layout.cells[index];
    grid[cell.instance][cell.variant] = &summary.cells[index];
    const std::optional<double> mean = summary.cells[index].moments.mean;
    auto& best = best_means[cell.instance];
    if (mean && (!best || (*mean > *best) == cell.setup.maximize)) best = mean;
  }

  std::string text = "% Needs \\usepackage{booktabs}.\n";
  for (std::size_t first = 0; first < layout.variants.size(); first += variants_per_table) {
    const std::size_t end = std::min(first + variants_per_table, layout.variants.size());
    for (std::size_t row = 0; row < grid.size(); ++row) {
      if (row % instances_per_table == 0) text += table_head(layout, first, end);
      text += escaped(layout.instances[row]);
      for (std::size_t variant = first; variant < end; ++variant) text += figures(grid[row][variant], best_means[row]);
      text += " \\\\\n";
      if ((row + 1) % instances_per_table == 0 || row + 1 == grid.size())
        text += "\\bottomrule\n\\end{tabular}\n\\end{table*}\n";
    }
  }
  return text;
}

}  // namespace evopipe::host::study
