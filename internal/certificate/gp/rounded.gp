\\ Whether b(k) is an integer for all k, and whether it is for all lo <= k < hi.
whole(b) = integers(Vec(den(b))) && integers(terms(b, head(b) + poldegree(den(b))));
{integral(b, lo, hi) = whole(drop(b, min(lo, head(b)))) ||
  if(hi == oo, whole(drop(b, lo)), integers(terms(drop(b, lo), hi - lo)));}
\\ Whether b(k) is an integer with 0 <= a(k) - b(k) < 1, for all lo <= k < hi.
{floors(a, b, hints, lo, hi) = integral(b, lo, hi) &&
  every(a - b, hints[1], lo, hi, (k, s) -> s >= 0) &&
  every(b + 1 / (1 - x) - a, hints[2], lo, hi, (k, s) -> s > 0);}
