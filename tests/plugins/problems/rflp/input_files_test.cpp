#include <set>

#include "read/read.hpp"
#include "support/test.hpp"

BOOST_AUTO_TEST_SUITE(input_files)
using namespace support;
using evopipe::concat;
using rflp::InputFile;
using rflp::Instance;
using rflp::ReadOptions;

Instance read(const std::string& sites, const ReadOptions& options = {}, const std::string& customers = "",
              const std::string& distances = "") {
  rflp::InputFiles files{{"s.csv", sites}};
  if (!customers.empty()) files.customers = InputFile{"c.csv", customers};
  if (!distances.empty()) files.distances = InputFile{"d.csv", distances};
  return rflp::read_instance(files, options);
}

/// One line per site, for a table whose sites are its customers.
std::string listed(const Instance& instance) {
  std::string text;
  for (std::size_t i = 0; i < instance.sites.size(); ++i) {
    const rflp::Site& site = instance.sites[i];
    text += concat(site.id, " ", site.location.y, " ", site.location.x, " ", instance.customers[i].demand, " ",
                   site.fixed_cost, "\n");
  }
  return text;
}

Arguments ids_of(const Instance& instance) {
  Arguments ids;
  for (const rflp::Site& site : instance.sites) ids.push_back(site.id);
  return ids;
}

std::string notes_on(const std::string& sites, ReadOptions options = {}) {
  std::string notes;
  options.note = [&](const std::string& note) { notes += note + "\n"; };
  read(sites, options);
  return notes;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

/// Of Latin-1 text.
std::string utf16(const std::string& text, bool big_endian) {
  std::string bytes;
  for (const char letter : text) bytes += big_endian ? std::string{0, letter} : std::string{letter, 0};
  return bytes;
}

const std::string header = "id,lat,lon,demand,fixed_cost\n";
const std::string rows = "007,48.25,11.5,1200,1500000.5\nSão Paulo,-23.55,-46.63,35,900\n";
const std::string clean = header + rows;

BOOST_AUTO_TEST_CASE(a_file_as_people_save_it_reads_as_the_clean_one) {
  const std::string latin = replaced(clean, "ã", "\xe3");
  const std::string semicolons = replaced(clean, ",", ";");
  const std::map<std::string, std::string> forms{
      {"clean", clean},
      {"mark", "\xef\xbb\xbf" + clean},
      {"UTF-16 LE", "\xff\xfe" + utf16(replaced(latin, ",", "\t"), false)},
      {"UTF-16 BE", "\xfe\xff" + utf16(latin, true)},
      {"UTF-16 without a mark", utf16(latin, false)},
      {"Windows-1252", replaced(latin, "900", "\x80 900")},
      {"CRLF", replaced(clean, "\n", "\r\n")},
      {"CR", replaced(clean, "\n", "\r")},
      {"no last line end", clean.substr(0, clean.size() - 1)},
      {"semicolons", semicolons},
      {"tabs", replaced(clean, ",", "\t")},
      {"decimal commas", replaced(semicolons, ".", ",")},
      {"thousands commas", header + "007,48.25,11.5,\"1,200\",\"$1,500,000.50\"\nSão Paulo,-23.55,-46.63,35,$900\n"},
      {"thousands points",
       "id;lat;lon;demand;fixed_cost\n007;48,25;11,5;1.200;1.500.000,50 €\nSão Paulo;-23,55;-46,63;35;900 €"},
      {"spaces and apostrophes", replaced(replaced(semicolons, "1200", "1\u00a0200"), "1500000", "CHF 1'500'000")},
      {"exponents", replaced(replaced(clean, "1200", "1.2E+03"), "35", "350e-1")},
      {"typographic minus", replaced(clean, "-", "\u2212")},
      {"compass letters", replaced(replaced(clean, "-23.55", "23.55° S"), "-46.63", "46.63W")},
      {"quotes", "\"" + replaced(replaced(clean, ",", "\", \""), "\n", "\"\n\"") + "\""},
      {"blanks", replaced(clean, ",", " , ")},
      {"empty rows", "\n" + replaced(clean, "\n", "\n,,,,\n  \n")},
      {"separator after each row", header + replaced(rows, "\n", ",\n")},
      {"title", "Depots; \"draft\", 2024\nName,Autumn plan\n\n" + clean},
      {"title of numbers", "2024 2025 plan\n" + clean},
      {"title like UflLib's", "FILE: export\n" + clean},
      {"sep line", "sep=:\n" + replaced(clean, ",", ":")},
      {"Markdown fence", "```csv\n" + clean + "```\n"},
      {"synonyms", "City,Latitude,lng,Population,Fixed cost (EUR)\n" + rows},
      {"case and units", " ID ,LAT,Long [°],Demand 2024,fixedCost_in_EUR\n" + rows},
      {"order and extra columns",
       "fixed_cost,note,demand,lon,Population,lat,id\n1500000.5,\"a, \"\"b\"\"\nc\",1200,11.5,1,48.25,007\n"
       "900,,35,-46.63,2,-23.55,São Paulo\n"}};
  for (const auto& [name, text] : forms) {
    BOOST_TEST_CONTEXT(name) {
      BOOST_TEST(listed(read(text)) == "007 48.25 11.5 1200 1500000.5\nSão Paulo -23.55 -46.63 35 900\n");
    }
  }
}

BOOST_AUTO_TEST_CASE(what_was_guessed_is_said_and_a_clean_file_is_read_in_silence) {
  BOOST_TEST(notes_on(clean) == "");
  check_mentions(notes_on("City,Latitude,lng,Population,fixed_cost,stauts\n" + rows),
                 {"name = 'City'", "lon = 'lng'", "demand = 'Population'", "not used: 'stauts'"});
  check_mentions(notes_on(replaced(clean, "ã", "\xe3")), {"Windows-1252"});
  check_mentions(notes_on(replaced(clean, "1200", "\"1,200\"")), {"'1,200' is read as 1200"});
  check_mentions(notes_on(clean, {.fixed_cost = 1}), {"problem.fixed_cost is not used"});
}

BOOST_AUTO_TEST_CASE(ids_come_from_the_id_else_the_name_else_the_row) {
  const ReadOptions options{.fixed_cost = 5};
  BOOST_TEST(ids_of(read("name,id,x,y,demand\na,01,0,0,1\nb,1,0,0,1\n", options)) == (Arguments{"01", "1"}));
  BOOST_TEST(ids_of(read("title\nx,y,demand\n0,0,1\n\n0,0,1\n", options)) == (Arguments{"1", "2"}));
  BOOST_TEST(ids_of(read("name,x,y,demand\nAda ,0,0,1\nAda,0,0,1\nAda (2),0,0,1\nAda,0,0,1\n", options)) ==
             (Arguments{"Ada", "Ada (3)", "Ada (2)", "Ada (4)"}));
}

BOOST_AUTO_TEST_CASE(parameters_name_columns_and_settle_the_decimal_mark) {
  const TemporaryFolder folder;
  const auto file = folder.write("s.csv", "Ref;x;y;Demand 2023;Demand 2024;Status\na;0;0;1;1;on\nb;3;4;1;1.200;on\n");
  const Arguments command{"evaluate",   "eamls", "--instance",           file,
                          "--solution", "a",     "problem.fixed_cost=7", "problem.failure_probability=0"};
  check_refused(command, {"'Demand 2023'", "'Demand 2024'", "problem.demand_column"});
  const Arguments named = command + Arguments{"problem.demand_column=demand 2024", "problem.status_column=none"};
  check_refused(named, {"s.csv:3", "column E", "1.2 or 1200", "problem.decimal_mark"});
  check_refused(named + Arguments{"problem.decimal_mark=comma", "problem.id_column=Reff"}, {"did you mean 'Ref'"});
  for (const auto& [mark, demand] : {std::pair{"comma", 1200.0}, {"point", 1.2}}) {
    const Json result = evopipe_json(named + Arguments{"problem.id_column=Ref", concat("problem.decimal_mark=", mark)});
    check_close(result["objective"].number(), 7 + 5 * demand);
  }
}

BOOST_AUTO_TEST_CASE(what_is_ambiguous_or_wrong_is_refused_with_its_place_and_cause) {
  const std::string good = header + "a,1,2,3,4\nb,1,2,5,6\n";
  const std::vector<std::pair<std::string, Arguments>> cases{
      {good + "c,1,2,\"1,234\",4\n", {"s.csv:4", "column D ('demand')", "1234 or 1.234"}},
      {"id;lat;lon;demand;fixed_cost\na;48.1371;2;1.200;4\n", {"s.csv:2", "1.2 or 1200"}},
      {good + "c,1,2,3,€1.200\n", {"s.csv:4", "1.2 or 1200"}},
      {good + "c,1,2,1.5,4\nd,1,2,\"2,5\",4\n", {"s.csv:5", "decimal comma", "'1.5' in row 4"}},
      {good + "c,1,2,3,$5\nd,1,2,3,5 €\n", {"s.csv:5", "one currency"}},
      {good + "c,1,2,\"12,34,5\",4\n", {"s.csv:4", "demand of 'c' is '12,34,5'"}},
      {good + "c,-122.4,37.8,3,4\n", {"s.csv:4", "column B ('lat')", "-90 to 90", "swapped"}},
      {good + "c,1,181,3,4\n", {"s.csv:4", "column C ('lon')", "-180 to 180"}},
      {good + "c,1,2,-3,4\n", {"s.csv:4", "demand of 'c' is '-3'", "0 or more"}},
      {good + "c,1,2,3,(400)\n", {"s.csv:4", "negative"}},
      {good + "c,1,2,,4\n", {"s.csv:4", "demand of 'c' is empty"}},
      {good + "c,1,2,3\n", {"s.csv:4", "fixed_cost of 'c' is empty"}},
      {good + "c,1,2,NaN,4\n", {"s.csv:4", "is 'NaN'"}},
      {good + "c,1,2,inf,4\n", {"s.csv:4", "is 'inf'"}},
      {good + "c,1,2,1e999,4\n", {"s.csv:4", "is '1e999'"}},
      {good + "c,1,2,1e200,4\n", {"s.csv:4", "0 to 1e+100"}},
      {good + "\na,1,2,3,4\n", {"s.csv:5", "'a' is repeated", "row 2"}},
      {good + ",1,2,3,4\n", {"s.csv:4", "id is empty"}},
      {good + "Total:,2,4,8,10\n", {"s.csv:4", "totals row"}},
      {good + ",,,8,10\n", {"s.csv:4", "totals row"}},
      {"x,y,demand,fixed_cost\n1,1,1,1\n2,2,2,2\n4,4,4,4\n7,7,7,7\n", {"s.csv:5", "totals row"}},
      {header + ",°,°,t,€\na,1,2,3,4\n", {"s.csv:2", "units"}},
      {good + "c,1,2,1,200,4\n", {"s.csv:4", "6 cells", "double quotes"}},
      {"id,x,y,demand,fixed_cost,note\na,1,2,1,200,4,\nb,1,2,3,4,\n", {"s.csv:2", "7 cells"}},
      {good + "\"c,1,2,3,4\n\"d\",1,2,3,4\n", {"s.csv:4", "not closed"}},
      {"id,x,y,demand,fixed_cost,status\na,1,2,3,4,maybe\n", {"s.csv:2", "column F", "'open', 'closed'"}},
      {"id,x,y,demand,fixed_cost,failable\na,1,2,3,4,2\n", {"s.csv:2", "failable of 'a' is '2'"}},
      {"id,x,y,demand\na,1,2,3\n", {"s.csv:1", "problem.fixed_cost=NUMBER"}},
      {"id,lat,demand,fixed_cost\na,1,2,3\n", {"s.csv:1", "no column for 'lon'"}},
      {"a,1,2,3,4\n", {"s.csv:1", "no header"}},
      {header, {"s.csv:1", "no rows"}},
      {"", {"s.csv", "empty"}},
      {std::string("\x7f"
                   "ELF\x02\x01\x01"),
       {"s.csv:1", "binary"}},
      {"\xd0\xcf\x11\xe0", {"s.csv", ".xls", "save it as"}},
      {clean + "Zo\xeb,1,2,3,4\n", {"s.csv:4", "not UTF-8"}},
      {"2 2\n1 5\n1 6\n3 10 11\n4 12\n", {"s.csv:5", "ends before the cost of customer 2 at site 2"}},
      {"1000000000 1000000000\n", {"s.csv:1", "from 1 to 1000000"}},
      {"9000 9000\n1 2\n", {"s.csv:1", "truncated"}}};
  for (const auto& [text, pieces] : cases) {
    BOOST_TEST_CONTEXT(text) {
      check_mentions(refusal_of([&text = text] { read(text); }), pieces);
    }
  }
}

BOOST_AUTO_TEST_CASE(files_past_the_limits_are_refused) {
  std::string many = "x,y,demand,fixed_cost\n";
  for (std::size_t row = 0; row <= rflp::most_nodes; ++row) many += "1\n";
  check_mentions(refusal_of([&] { read(many); }), {"limit of 1000000 rows"});
  const TemporaryFolder folder;
  const auto huge = folder.write("huge.csv", clean);
  std::filesystem::resize_file(huge, rflp::most_file_bytes + 1);
  check_refused({"run", "eamls", "--instance", huge}, {"huge.csv", "limit of 1024 MiB"});
  check_refused({"run", "eamls", "--instance", folder.write("one.csv", header + "a,1,2,3,4\n")},
                {"one.csv", "too few sites"});
}

BOOST_AUTO_TEST_CASE(every_pipeline_honours_the_status_column) {
  const TemporaryFolder folder;
  const auto file = folder.write("s.csv",
                                 "id,x,y,demand,fixed_cost,Status\ndear,9,9,0,900,OPEN\nbest,0,0,50,1,closed\n"
                                 "near,1,0,5,2,\nfar,8,0,0,70,\n");
  for (const char* pipeline : {"eamls", "ga", "memetic", "solve"}) {
    const Json result = evopipe_json({"run", pipeline, "--instance", file, "stop.generations=20"});
    BOOST_TEST(result["solution"].texts() == (Arguments{"dear", "near"}), pipeline);
  }
}

const std::string two_sites = "site,fixed_cost\ns,1\nt,2\n";
const std::string three_customers = "customer,demand\na,1\nb,2\nc,4\n";

BOOST_AUTO_TEST_CASE(distances_come_as_a_grid_or_a_list_either_way_round) {
  for (const char* table :
       {",s,t\na,1,2.5\nb,3,4\nc,5,6\n", "Road km\n;t;s\nc;6;5\na;2,5;1\nb;4;3\n", "site,a,b,c\ns,1,3,5\nt,2.5,4,6\n",
        "customer,site,distance\na,s,1\na,t,2.5\nb,s,3\nb,t,4\nc,s,5\nc,t,6\n",
        "From,To,Cost (EUR)\ns,a,1\nt,a,2.5\ns,b,3\nt,b,4\ns,c,5\nt,c,6\nt,c,6\n"}) {
    BOOST_TEST(read(two_sites, {}, three_customers, table).matrix == (std::vector<double>{1, 2.5, 3, 4, 5, 6}), table);
  }
}

BOOST_AUTO_TEST_CASE(a_missing_pair_is_mirrored_or_takes_the_given_distance) {
  const std::string places = "id,demand,fixed_cost\na,1,1\nb,1,1\nc,1,1\n";
  const std::string list = "from,to,km\na,b,5\nb,a,6\nc,a,7\n";
  BOOST_TEST(read(places, {.missing_distance = 99}, "", list).matrix ==
             (std::vector<double>{0, 5, 7, 6, 0, 99, 7, 99, 0}));
  check_mentions(refusal_of([&] { read(places, {}, "", list); }),
                 {"customer 'b' and site 'c'", "problem.missing_distance"});
}

BOOST_AUTO_TEST_CASE(a_faulty_table_of_distances_is_refused) {
  const std::vector<std::pair<std::string, Arguments>> cases{
      {",s,t\na,1,2\nb,3,4\n", {"d.csv:3", "customer 'c'", "truncated"}},
      {",s,t\na,1,2\nb,3,4\nc,5", {"d.csv:4", "truncated"}},
      {",s\na,1\nb,3\nc,5\n", {"site 't'", "truncated"}},
      {",s,t\na,1,2\nb,3,-4\nc,5,6\n", {"d.csv:3", "column C ('t')", "customer 'b' and site 't' is '-4'"}},
      {",s,t\na,1,2\nbb,3,4\nc,5,6\n", {"d.csv:3", "no customer 'bb'", "did you mean 'b'"}},
      {",s,t\na,1,2\na,3,4\nc,5,6\n", {"d.csv:3", "'a' is repeated"}},
      {"customer,site,distance\na,s,1\na,s,2\n", {"d.csv:3", "repeated"}}};
  for (const auto& [table, pieces] : cases)
    check_mentions(refusal_of([&table = table] { read(two_sites, {.missing_distance = 9}, three_customers, table); }),
                   pieces);
}

BOOST_AUTO_TEST_CASE(separate_customers_and_distances_reach_the_cost) {
  const TemporaryFolder folder;
  const Arguments command{"evaluate",
                          "eamls",
                          "problem.failure_probability=0.5",
                          "--solution",
                          "s,t",
                          "--instance",
                          folder.write("s.csv", "id,x,y,fixed_cost\ns,0,0,100\nt,6,8,200\n")};
  const Arguments both = command + Arguments{"problem.customers=" + folder.write("c.csv", "id,x,y,demand\na,0,8,4\n")};
  BOOST_TEST(evopipe_json(both)["objective"].number() == 300 + 4 * (6 * 0.5 + 8 * 0.25));
  const Json by_road = evopipe_json(both + Arguments{"problem.distances=" + folder.write("d.csv", ",s,t\na,20,30\n")});
  BOOST_TEST(by_road["objective"].number() == 300 + 4 * (20 * 0.5 + 30 * 0.25));
  check_refused(command + Arguments{"problem.customers=" + folder.write("g.csv", "id,lat,lon,demand\na,0,8,4\n")},
                {"x and y", "lat and lon"});
}

BOOST_AUTO_TEST_CASE(published_city_lists_cost_what_their_clean_copies_do, *needs_shared_data()) {
  for (const auto& [published, copy] :
       {std::pair{"us-cities-top-1k.csv", "us-1000.csv"}, {"2014_us_cities.csv", "us-3228.csv"}}) {
    Instance untouched = read(read_file(data_file(concat("cities/", published))), {.fixed_cost = 5e8});
    const Arguments ids = ids_of(untouched);
    BOOST_TEST(std::set(ids.begin(), ids.end()).size() == ids.size());
    const Json by_name = evopipe_json({"evaluate", "eamls", "problem.fixed_cost=5e8", "--instance",
                                       data_file(concat("cities/", published)), "--solution",
                                       evopipe::join({ids[0], ids[92], ids[109], ids[999]})});
    const Json by_number = evopipe_json(
        {"evaluate", "eamls", "--instance", data_file(concat("cities/", copy)), "--solution", "1,93,110,1000"});
    BOOST_TEST(by_name["objective"].number() == by_number["objective"].number());
    for (std::size_t site = 0; site < ids.size(); ++site) untouched.sites[site].id = concat(site + 1);
    BOOST_TEST((listed(untouched) == listed(read(read_file(data_file(concat("cities/", copy)))))));
  }
}

BOOST_AUTO_TEST_CASE(an_untouched_city_list_gives_the_recorded_optimum, *needs_shared_data()) {
  const auto optima = read_rows(data_file("rflp-optima.csv"));
  const auto recorded = std::ranges::find_if(
      optima, [](const auto& row) { return row.at("instance") == "cities/us-1000.csv" && row.at("levels") == "all"; });
  BOOST_TEST_REQUIRE((recorded != optima.end()));
  const Json result =
      evopipe_json({"run", "solve", "problem.fixed_cost=5e8", "--instance", data_file("cities/us-cities-top-1k.csv")});
  check_close(result["objective"].number(), std::stod(recorded->at("best")));
}

BOOST_AUTO_TEST_SUITE_END()
