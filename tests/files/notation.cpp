// Kets pasted from papers and notebooks.
#include "files/reading.hpp"

using namespace zeig;
using namespace zeig::core;
using namespace zeig::core::testing;

BOOST_AUTO_TEST_SUITE(notation)

BOOST_AUTO_TEST_CASE(plain_expressions_pass_untouched) {
  for (const char* text : {"w(3)", "dicke(4,2) + sym(2,2)", "|0,12,3>", "x1^2 +\n2*x2^2", "2|01>\n",
                           "# values [1, 2]\n|00>\n+ 3|11>\n", "0.5 |00> +\n0.5 |11>",
                           "1/2 |00>\n+ 1/2 |11>", "(\n|00>\n+\n|11>\n)/\n2", "|00>\t+\t|11>",
                           "3\n*x1^2", "ghz(3)\n/ 2", "# ket amplitude\n2 |00>\n"}) {
    BOOST_TEST_CONTEXT(text) {
      const Input input = read_state(text, {}, {});
      BOOST_TEST(input.expression == text);
      BOOST_TEST(input.notes.empty());
    }
  }
}

BOOST_AUTO_TEST_CASE(latex_and_unicode) {
  check_reads(
      {R"(\frac{1}{\sqrt{2}}\left(\ket{01} - i\left|10\right\rangle\right))",
       R"($|\Psi^-\rangle = \frac1{\sqrt2}\big(|01\rangle-\mathrm{i}\,|10\rangle\big)$.)",
       R"(\[ \ket{\psi}_{AB} := \tfrac{\sqrt 2}{2} \Bigl[ \lvert 0\rangle_A \otimes \lvert 1\rangle_B
          + e^{i3\pi/2} \vert 1\rangle_A \vert 0\rangle_B \Bigr], \])",
       ("\\begin{align*}\n\\ket{\\psi} &= \\cos\\frac{\\pi}{4} \\ket{0,1} \\nonumber \\\\[2pt] % "
        "a\n"
        "&\\quad - i\\sin(\\pi/4)\n\\ket{1,0} \\label{eq:a-b}\n\\end{align*}\n"),
       R"(\sqrt[4]{\frac{1}{4}} \{ |\uparrow\downarrow\rangle - i|\downarrow \uparrow\rangle \})",
       R"({\frac{1}{\sqrt{2}}} ({\left| {HV} \right\rangle} - i \left| {VH} \right\rangle))",
       "|\u03c8\u27e9 = (|01\u27e9 \u2212 i|10\u27e9)/\u221a2",
       "\u00bd\u221a2 \uff08\u222301\u3009\u00a0\u2013 i|\u2193\u2191\u27e9\uff09",
       "\\frac {1}{\\sqrt 2}\n(\\ket{01} - i\\ket{10})", "psi = (|01> - i|10>)/sqrt(2)  # see [1]",
       "(Ket[0, 1] - I Ket[1, 0])/Sqrt[2]", "psi = (|01> - 1j*|10>)/np.sqrt(2);"},
      "(|01> - i|10>)/sqrt(2)");
  check_reads({R"(\ket{0+} - |1-\rangle)"}, "(|00> + |01> - |10> + |11>)/sqrt(2)");
  check_reads({R"(|0\rangle^{\otimes 3} + 2|1\rangle^{\otimes 3})"}, "|000> + 2|111>");
  check_reads({"P(x) = x_{1}^{2} x_2 + 2 x_2^3", "x\u2081\u00b2x\u2082 + 2x\u2082\u00b3"},
              "x1^2*x2 + 2*x2^3");
}

BOOST_AUTO_TEST_CASE(errors_point_into_the_text_given) {
  check_refused({"\\frac{1}{2}\\ket{00} +\n\\frac{1}{2}\\ket{111}"}, "line 2, column 1:");
  check_refused({R"(\frac{1}{2}\ket{00} + \alpha\ket{11})"},
                "column 23: the LaTeX command \\alpha");
  check_refused({R"(\ket{00} + \frac{1}{2}foo\ket{11})"}, "column 23: unknown name");
  check_refused({R"(\ket{00} + \ldots + \ket{11})", "|00> + ... + |11>"}, "cut with");
  check_refused({R"(\frac{1}{2\ket{00})"}, "never closed");
  check_refused({R"(1/2\sqrt{2}\ket{0})"}, "divides or multiplies");
  check_refused({R"(\cos 2\pi/3 \ket{0})"}, "parentheses");
  check_refused({R"(\ket{0}_A\ket{1}_B + \ket{0}_B\ket{1}_A)"}, "another order");
  check_refused({"x1^2 + x2^2 = x1*x2"}, "column 13");
  check_refused({"dike(3,1)"}, "unknown name");
  check_refused({"\\ket{0}" + std::string(1000, '{')}, "nesting");
}

BOOST_AUTO_TEST_SUITE_END()
