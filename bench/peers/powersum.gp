\\ timepowersum prints the milliseconds per call and the value of the n-th power sum
\\ of f modulo m, by the faster of two ways. Both keep the coefficients of f short,
\\ which makes them about twice as fast as Mod(x*Mod(1, m), f)^n.
install(FpXQ_pow, GGGG);
install(FpX_red, GG);

bykernel(f, n, m) = FpXQ_pow('x, n, f, m);

bysquaring(f, n, m) = {
  my(power = 'x);
  foreach (binary(n)[^1], bit,
    power = sqr(power);
    power = FpX_red(if (bit, 'x*power, power) % f, m));
  power;
}

timepowersum(f, n, m) = {
  my(best = oo, d = poldegree(f), sums = List());
  foreach ([bykernel, bysquaring], way,
    for (batch = 1, 3,
      my(began = getwalltime(), calls = 0, power);
      until (getwalltime() - began >= 200, power = way(f, n, m); calls++);
      best = min(best, (getwalltime() - began)/calls);
      listput(sums, Vecrev(power, d)*polsym(f, d - 1) % m)));
  if (#Set(sums) > 1, error("the two ways disagree"));
  printf("%.6f %d\n", best, sums[1]);
}
