/* Times CHOLMOD's refactorisation of a matrix given as: size, entries, column starts, rows (int32), values (double). */
#include <stdio.h>
#include <suitesparse/cholmod.h>
#include <time.h>

int main(int count, char **arguments) {
  FILE *file = count > 1 ? fopen(arguments[1], "rb") : NULL;
  int sizes[2];
  cholmod_common common;
  if (!file || fread(sizes, sizeof(int), 2, file) != 2) return 1;
  cholmod_start(&common);
  cholmod_sparse *lower = cholmod_allocate_sparse(sizes[0], sizes[0], sizes[1], 1, 1, -1, CHOLMOD_REAL, &common);
  if (!fread(lower->p, sizeof(int), sizes[0] + 1, file) || !fread(lower->i, sizeof(int), sizes[1], file) ||
      !fread(lower->x, sizeof(double), sizes[1], file))
    return 1;
  cholmod_factor *factor = cholmod_analyze(lower, &common);
  for (int round = 0; round < 4; round++) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    if (!cholmod_factorize(lower, factor, &common) || common.status != CHOLMOD_OK) return 1;
    clock_gettime(CLOCK_MONOTONIC, &end);
    if (round > 0) printf("%f\n", end.tv_sec - start.tv_sec + 1e-9 * (end.tv_nsec - start.tv_nsec));
  }
  return 0;
}
