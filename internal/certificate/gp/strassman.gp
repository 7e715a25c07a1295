\\ Whether v(k + 24*t) = c^t*v(k - 24*t) for all t, where v is the form at modulo f. A
\\ zero at k then has an even order in the p-adic series, and counts twice.
{even(f, at, k) = my(X = Mod(x, f), n = 2 * poldegree(f),
    A = apply(at, powers(X^24, n, X^k)), B = apply(at, powers(X^-24, n, X^k)));
  A[2] && B[2] && A == vector(n + 1, t, B[t] * (A[2] / B[2])^(t - 1));}
\\ A hint [p, Z, W, P, v]~ says that u(k) = P(k)*v(k), that Z has all integer zeros of v,
\\ and that those in W count twice.
\\ Let x^T be a constant s modulo p and the recurrence f of v. Then v(r + T*t)/s^t is the
\\ sum of D[j]*binomial(t, j), where p^j divides D[j]. By Strassman's theorem it has at
\\ most N zeros, for the last N at which D[j]/j! has the least valuation. That is above 12
\\ for j >= 24, and wherever p^24 divides D[j].
{strassman(u, hint, ok) = my([p, Z, W, P, v] = hint,
    w = 0, f, at, X, e, R = List(), T = 0, D);
  foreach(Vec(P), c, w = x * deriv(w, x) + c * v);
  must(w == u && head(v) == 0, "the polynomial factor is right");
  [f, at] = form(v / content(terms(v, poldegree(den(v))))); Z = Set(Z);
  must(isprime(p) && p > 2 && valuation(f, p) == 0 && valuation(polcoef(f, 0), p) == 0,
    "the recurrence runs both ways modulo an odd prime");
  must(#[k | k <- Z, at(Mod(x, f)^k) != 0] == 0 && integers(Z), "the hinted zeros are zeros");
  Z = concat(Z, [k | k <- setintersect(Z, Set(W)), even(f, at, k)]);
  X = Mod(x, f * Mod(1, p)); e = X^0;
  until(poldegree(liftall(e)) == 0, if(at(e) % p == 0, listput(R, T)); e *= X; T++);
  X = Mod(x * Mod(1, p^24), f * Mod(1, p^24)); e = X^T; e = e / polcoef(lift(e), 0) - 1;
  foreach(R, r, D = apply(at, powers(e, 23, X^r));
    D = vector(24, j, min(valuation(D[j], p), 24) - valuation((j - 1)!, p));
    must(vecmin(D) <= 12 && vecmax(select(d -> d == vecmin(D), D, 1)) - 1
      <= #[k | k <- Z, k % T == r], "the p-adic series have no other zero"));
  if(poldegree(P) > 0, Z = concat(Z, Vec(nfroots(, P))));
  ok(0, 1) && ok(0, -1) && #[k | k <- Z, type(k) == "t_INT" && k >= 0 && !ok(k, 0)] == 0;}
