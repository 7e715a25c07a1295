\\ The two terms of Pisot's sequence that come n steps after the pair e.
pisot(e, n) = for(i = 1, n, e = [e[2], floor(e[2]^2 / e[1] + 1/2)]); e;
\\ The sequence b(k)*b(k + 2) - b(k + 1)^2. Its roots are products of two roots of b.
{hankel(b) = my(Q = den(b), v);
  Q = polresultant(subst(polrecip(Q), x, y), subst(Q, x, x * y), y) * x^0;
  v = terms(b, head(b) + poldegree(Q) + 2);
  continued(vector(#v - 2, k, v[k] * v[k + 2] - v[k + 1]^2), Q);}
\\ Whether b(k) is term k of Pisot's sequence from the pair e, for all lo <= k < hi, given
\\ that it is before lo. With the hint -1 this takes exact steps. Otherwise an integer
\\ b(k + 2) is right just if -b(k) < 2*hankel(b)(k) <= b(k).
{follows(e, b, hints, lo, hi) = my(v = terms(b, if(hints[1] === -1, hi, min(hi, 2))), h);
  foreach(v, t, if(t != e[1], return(0)); e = pisot(e, 1));
  if(#v == hi, return(1));
  h = 2 * hankel(b);
  integral(b, lo, hi) &&
    every(b - h, hints[1], max(lo - 2, 0), minus(hi, 2), (k, s) -> s >= 0) &&
    every(b + h, hints[2], max(lo - 2, 0), minus(hi, 2), (k, s) -> s > 0);}
