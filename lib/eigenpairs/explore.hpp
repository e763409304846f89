// Finds all the eigenvectors of one chart: by subdivision in doubles, then by blowing up the
// coordinates or magnifying the boxes where that is not enough.
#pragma once

#include <functional>

#include "eigenpairs/chart.hpp"
#include "eigenpairs/expansion.hpp"
#include "eigenpairs/frame.hpp"
#include "eigenpairs/root.hpp"

namespace zeig::core::eigenpairs {

class Explorer {
 public:
  /// Receives zeros of all the equations, some more than once and some off the open face.
  using RootSink = std::function<void(const Chart&, SimpleRoot)>;

  Explorer(Equations& equations, bool nonnegative, RootSink sink, const Context& context)
      : equations_(equations),
        nonnegative_(nonnegative),
        sink_(std::move(sink)),
        context_(context) {}

  /// Every eigenvector of the chart with no zero variable goes to the sink, or lies in one of the
  /// boxes returned, which are in the chart's variables. `system` is Equations::on(chart).
  std::vector<Point> explore(const Chart& chart, std::vector<Polynomial> system);
  /// How many charts have left boxes open.
  long open_charts() const { return open_charts_; }

 private:
  struct Job;

  std::optional<std::vector<Point>> solve(const Chart& chart, std::vector<Polynomial> system);
  void search(Job& job, const Frame& frame, Expansion expansion);
  std::vector<Box> subdivide(Job& job, const Frame& frame, Expansion expansion);
  bool settle(Job& job, const Frame& frame, const Box& box);
  void magnify(Job& job, const Frame& frame, const Box& box);
  void give_up(Job& job, const Frame& frame, const Box& box);
  void try_blow_up(Job& job, const std::vector<Box>& boxes);
  bool blow_up(const Chart& chart, Subset centre);
  long reduced_allowance() const;

  Equations& equations_;
  bool nonnegative_;
  RootSink sink_;
  const Context& context_;
  /// The operations that this chart may still spend beyond plain subdivision.
  long allowance_ = 0;
  /// Once the answer is partial anyway, less and less is spent on further hard spots.
  long open_charts_ = 0;
};

}  // namespace zeig::core::eigenpairs
