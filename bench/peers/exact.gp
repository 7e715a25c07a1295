\\ The sum of the n-th powers of the roots of the monic f, for an even n. Graeffe
\\ steps for the factors 2 of n are several times as fast as trace(Mod(x, f)^n).
evenpowersum(f, n) = {
  my(d = poldegree(f), steps = valuation(n, 2), g = charpoly(Mod(x, f)^(n >> steps)));
  for (i = 2, steps, g = polgraeffe(g));
  polcoef(g, d - 1)^2 - 2*polcoef(g, d - 2)*pollead(g);
}
