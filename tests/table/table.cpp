// Reading, writing, sweeps and comparisons. tests/command/test_table.py runs whole tables.
#include "table/table.hpp"

#include <boost/test/unit_test.hpp>

#include "support/check.hpp"
#include "table/compare.hpp"
#include "table/run.hpp"

using namespace zeig;
using namespace zeig::core;
using namespace zeig::core::table;
using testing::refused;

BOOST_AUTO_TEST_SUITE(tables)

using Cells = std::vector<std::string>;

Cells column(const Table& table, std::string_view name) {
  Cells cells;
  for (const Line& line : table.lines) cells.emplace_back(table.cell(line, name));
  return cells;
}

BOOST_AUTO_TEST_CASE(lists_as_people_save_them) {
  for (const char* text :
       {"name,state\na,w(3)\nb,\"dicke(4,2)\"\n", "name,state\na,w(3)\n# later\nb,dicke(4,2)",
        "\xEF\xBB\xBFMy states\r\n\r\n State ;NAME;\r\nw(3);a;\r\n;;\r\ndicke(4,2);b;\r\n",
        "sep=\t\nname\tstate\na\tw(3)\nb\tdicke(4,2)\n",
        R"json([{"name": "a", "state": "w(3)"}, {"state": "dicke(4,2)", "name": "b"}])json"}) {
    const Table list = read_table(text);
    BOOST_TEST(column(list, "name") == (Cells{"a", "b"}), text);
    BOOST_TEST(column(list, "state") == (Cells{"w(3)", "dicke(4,2)"}), text);
  }
  BOOST_TEST(column(read_table("w(3)\n\ndicke(4,2)\n"), "state") == (Cells{"w(3)", "dicke(4,2)"}));
  BOOST_TEST(column(read_table("name,state\nf\xFCr,w(3)"), "name") == Cells{"f\u00fcr"});
  BOOST_TEST(column(read_table("name,state\n\xEB\u00f6\u00e9,w(3)"), "name") ==
             Cells{"\u00eb\u00f6\u00e9"});
  BOOST_TEST(read_table("state,g,status,note\n").columns ==
             (Cells{"state", "g", "input_status", "note"}));
  BOOST_TEST(!read_table("state,dims\nw(3),2,2,2\n").lines.at(0).defect.empty());
  BOOST_TEST(refused([] { read_table("name,psi\na,w(3)\n"); }, "the column `state`"));
  BOOST_TEST(refused([] { read_table("state,State\n"); }, "twice"));
  BOOST_TEST(
      refused([] { read_table("state,G_lower,G_upper,format_version\nw(3),0,1,2"); }, "version"));
}

BOOST_AUTO_TEST_CASE(any_text_comes_back) {
  const std::string_view pieces[] = {"=", "'", "\"", ",", ";", "\t", "\n", " ", "#", "# ",
                                     "-", "1", "(",  ")", "|", ">",  "\\", "@", "a", "\u27e9"};
  Random random(7);
  Table table{{"name", "state", "=own", "G_lower", "G_upper"}};
  for (long k = 0; k < testing::cases(300); ++k) {
    Line& line = table.lines.emplace_back(Line{0, {"", "", "", "0", "1"}});
    for (std::size_t cell = 0; cell < 3; ++cell) {
      for (long n = random.between(0, 4); n > 0; --n) {
        line.cells[cell] += pieces[random.between(0, std::ssize(pieces) - 1)];
      }
    }
  }
  for (const Format format : {Format::csv, Format::tsv, Format::json}) {
    const Writer writer(format, table.columns);
    std::string text = writer.head();
    for (const Line& line : table.lines) text += writer.row(line, &line == table.lines.data());
    const Table read = read_table(text + writer.tail());
    for (const std::string& name : table.columns) {
      BOOST_TEST(column(read, name) == column(table, name), boost::test_tools::per_element());
    }
  }
}

BOOST_AUTO_TEST_CASE(text_stays_text) {
  const Cells columns = {"name", "status", "G_lower", "G_upper", "digits"};
  const Line line{0,
                  {"=a_1|\\x{%}<b>*", "certified", "0.00000000123449", "0.000000001234491", "4"}};
  BOOST_TEST(Writer(Format::csv, columns).row(line, true).starts_with("'=a_1"));
  BOOST_TEST(Writer(Format::markdown, columns).row(line, true) ==
             R"(| =a\_1\|\\x{%}\<b\>\* | 1.234e-9 | certified |)"
             "\n");
  BOOST_TEST(Writer(Format::latex, columns).row(line, true) ==
             R"(=a\_1\textbar{}\textbackslash{}x\{\%\}\textless{}b\textgreater{}* & )"
             R"($1.234 \times 10^{-9}$ & certified \\)"
             "\n");
}

BOOST_AUTO_TEST_CASE(sweeps_are_exact) {
  const Table grid =
      sweep(list_of({"sqrt(s)*w(n) + 2s*sin(s)*ghz(n)"}), {"s=-1/2:1/3:1/3", "n=3,4"});
  BOOST_TEST(column(grid, "s") == (Cells{"-0.5", "-0.5", "-1/6", "-1/6", "1/6", "1/6"}));
  BOOST_TEST(column(grid, "name").at(1) == "s=-1/2 n=4");
  BOOST_TEST(column(grid, "state").at(1) == "sqrt(-1/2)*w(4) + 2(-1/2)*sin(-1/2)*ghz(4)");
  BOOST_TEST(sweep(list_of({"s"}), {"s=0:1:0.1"}).lines.size() == 11);
  BOOST_TEST(sweep(list_of({"t"}), {"t=pi/2:0:-pi/20"}).lines.size() == 11);
  BOOST_TEST(sweep(list_of({"t"}), {"t=0:pi:1"}).lines.size() == 4);
  BOOST_TEST(column(sweep(list_of({"2n|0,n> + n|n,0>"}), {"n=12"}), "state") ==
             Cells{"2(12)|0,12> + 12|12,0>"});
  for (const auto& [parameter, cause] :
       std::initializer_list<std::pair<std::string, std::string>>{{"s=0:1:0", "zero"},
                                                                  {"s=0:1:-1", "does not lead"},
                                                                  {"s=0:0.1:1", "FROM:TO:STEP"},
                                                                  {"s=0:1:1e-12", "limit"},
                                                                  {"pi=1,2", "meaning"},
                                                                  {"t=1,2", "does not occur"},
                                                                  {"s", "NAME="}}) {
    const Cells parameters = {parameter};
    BOOST_TEST(refused([&] { sweep(list_of({"s*w(3)"}), parameters); }, cause), parameter);
  }
}

const Result w_state = {"certified", "0.66667", "0.666666", "0.666667", "0.444444", "0.444445"};

BOOST_AUTO_TEST_CASE(expected_values) {
  for (const char* text : {"2/3", "0.6667", "0,667", "0.7", "6.67e-1", "0.6666...", "G2 = 4/9"}) {
    BOOST_TEST((Expected(text).agrees(w_state) == Truth::yes), text);
  }
  for (const char* text : {"0.6666", "0.6668", "0.670", "1", "6667/10000", "G2=2/3", "1/sqrt(2)"}) {
    BOOST_TEST((Expected(text).agrees(w_state) == Truth::no), text);
  }
  BOOST_TEST((Expected("0.66666667").agrees(w_state) == Truth::unknown));
  BOOST_TEST(refused([] { Expected("two thirds").digits(); }, "not a number"));
}

BOOST_AUTO_TEST_CASE(stored_rows) {
  BOOST_TEST(contradiction(w_state, w_state).empty());
  BOOST_TEST(contradiction({"partial", "", "0,5", "0,666666"}, w_state).empty());
  for (const Result& stored :
       std::initializer_list<Result>{{"certified", "", "0.6", "0.6666659"},
                                     {"certified", "", "0.7", "0.6"},
                                     {"certified", "", "", ""},
                                     {"certified", "0.6668", "0", "1"},
                                     {"certified", "", "0", "1", "0.5", "0.6"},
                                     {"fine", "", "0", "1"}}) {
    BOOST_TEST(!contradiction(stored, w_state).empty());
  }
  BOOST_TEST(contradiction(w_state, {"partial", "", "0", "1"}) == "it no longer certifies");
  BOOST_TEST(!contradiction(w_state, {"error"}).empty());
}

BOOST_AUTO_TEST_CASE(well_known_states_have_their_closed_forms) {
  Job job{.check = true};
  job.options.time_limit = 0;
  job.report = [](std::string_view line) { BOOST_ERROR(line); };
  const Summary summary = run(load_table(WELL_KNOWN), job);
  BOOST_TEST(summary.rows >= 25);
  BOOST_TEST(summary.agree == summary.rows);
  BOOST_TEST(summary.certified == summary.rows);
}

BOOST_AUTO_TEST_SUITE_END()
