\\ A sequence u(0), u(1), ... is held as its generating function. After the first
\\ head(u) terms, it follows the recurrence that its denominator gives.
{den(u) = my(Q = if(type(u) == "t_RFRAC", denominator(u), 1));
  simplify(Q / polcoef(Q, 0, x)) * x^0;}
head(u) = if(u == 0, 0, max(0, poldegree(u * den(u), x) + 1 - poldegree(den(u))));
terms(u, n) = my(s = u + O(x^n)); vector(n, i, simplify(polcoef(s, i - 1, x)));
continued(v, Q) = Polrev(v) * Q % x^#v / Q;
minus(n, k) = if(n == oo, oo, n - k);
integers(v) = #[c | c <- v, type(c) != "t_INT"] == 0;
\\ Without a head, u(k) is a linear form in x^k modulo f. This gives f and the form.
{form(u) = my(f = polrecip(den(u)), v = terms(u, poldegree(f))~);
  [f, e -> simplify(Vecrev(liftall(e), #v) * v)];}
\\ Without a head, classes(u, m)(r) is the sequence k -> u(r + m*k).
{classes(u, m) = my(f, at, w, g);
  if(u == 0, return(r -> 0));
  [f, at] = form(u); w = Mod(x, f)^m; g = minpoly(w);
  must(subst(g, x, w) == 0, "the classes follow a recurrence");
  r -> continued(apply(at, powers(w, poldegree(g) - 1, Mod(x, f)^r)), polrecip(g));}
\\ The sequence k -> u(n + m*k). The step m is 1 unless n lies beyond the head.
{drop(u, n, m = 1) = my(h = min(n, head(u) + if(m == 1, poldegree(den(u)))));
  u = (u - Polrev(terms(u, h))) / x^h;
  must(n >= 0 && m > 0 && (m == 1 || head(u) == 0), "the class lies beyond the head");
  if(n == h && m == 1, u, classes(u, m)(n - h));}
