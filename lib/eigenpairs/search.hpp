// Subdivision of one box in doubles. Every zero of the system ends in a box that is handed back.
#pragma once

#include "base/context.hpp"
#include "eigenpairs/expansion.hpp"

namespace zeig::core::eigenpairs {

/// What one round of the search could not exclude.
struct Leftovers {
  /// Each holds at most one zero, very likely near its centre.
  std::vector<Box> single;
  /// Doubles cannot tell what these hold.
  std::vector<Box> unclear;
  /// These seem to meet a family of zeros.
  std::vector<Box> flat;
  /// These were too small to be worth a look.
  std::vector<Box> skipped;
  /// The operations spent on all boxes, and on what separate simple zeros would not need: very
  /// small boxes and the surroundings of families.
  long work = 0;
  long fine_work = 0;
};

class Search {
 public:
  Search(const Expansion& expansion, Box domain);

  bool finished() const { return pending_.empty(); }
  /// Does a bounded amount of work, the same for every number of threads. Unless `thorough`, the
  /// very small boxes are skipped and families are outlined roughly.
  Leftovers round(bool thorough, const Context& context);
  /// Ends the search, and returns the boxes that it has not looked at.
  std::vector<Box> abandon();

 private:
  struct Cell {
    Box box;
    std::size_t splits;
  };
  class Task;

  const Expansion& expansion_;
  Box domain_;
  /// A stack, so that its size grows with the depth of the search only.
  std::vector<Cell> pending_;
};

}  // namespace zeig::core::eigenpairs
