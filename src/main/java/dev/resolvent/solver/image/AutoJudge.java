package dev.resolvent.solver.image;

import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Judge;

/** Reports the image solver's best point and best bound, whenever it has measured them. */
record AutoJudge(Schedule schedule) implements Judge {
  @Override
  public boolean isDue(long iteration) {
    return schedule.isFresh();
  }

  @Override
  public Assessment assess(Algorithm algorithm) {
    return schedule.measure();
  }

  @Override
  public Answer answer(Algorithm algorithm) {
    return new Answer(algorithm.x(), new double[0][], schedule.assessment());
  }

  @Override
  public boolean keepsBest() {
    return true;
  }
}
