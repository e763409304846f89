// The answer as it grows: each eigenvector once, the families, and what is left open.
#pragma once

#include "eigenpairs/classify.hpp"
#include "eigenpairs/unresolved.hpp"

namespace zeig::core::eigenpairs {

class Catalogue {
 public:
  Catalogue(const Form& form, Equations& equations, const CriticalRequest& request,
            const Context& context);

  std::size_t size() const { return result_.points.size(); }

  /// A zero of all the chart's equations. It is dropped when it is off the open face or known.
  /// The roots of one face must come one after another.
  void add_root(const Chart& chart, SimpleRoot root);
  /// The chart's face consists of eigenvectors.
  void add_whole_face(const Chart& chart);
  /// A box in the chart's variables that may hold further eigenvectors.
  void add_open(const Chart& chart, const Point& box);
  /// Whether the face lies in the closure of one that consists of eigenvectors.
  bool is_in_family(Subset face) const;

  /// `stopped` is the reason why some faces were not searched, or empty.
  CriticalSet finish(const std::string& stopped) &&;

 private:
  struct Found {
    Chart chart;
    SimpleRoot root;

    Point point(long prec) const { return chart.to_space(root.enclosure(), prec); }
  };
  struct WholeFaces {
    Number value;
    std::vector<Subset> faces;
  };

  Truth is_on_face(Found& next) const;
  double key_of(Found& next) const;
  Truth is_new(Found& next);
  Truth is_same(Found& a, Found& b) const;

  const Form& form_;
  const Equations& equations_;
  const CriticalRequest& request_;
  const Context& context_;
  Classifier classifier_;
  Unresolved unresolved_;
  /// The roots of the current face, by key_of().
  std::multimap<double, Found> found_;
  /// In the order of the result's families.
  std::vector<WholeFaces> families_;
  CriticalSet result_;
};

}  // namespace zeig::core::eigenpairs
