\\ Without a head, u(k) is the sum of c(k)*w^k over the roots w of each factor g of its
\\ recurrence. This lists the [g, c], from the residues of p(x)*x^k/f(x).
{expansion(u) = my(f = polrecip(den(u)), p = Pol(terms(u * den(u), poldegree(f))));
  apply(F -> my([g, m] = F, w = Mod('w, subst(g, x, 'w)), N = subst(p, x, x + w),
      D = subst(f, x, x + w), s = vector(m));
    for(i = 1, m, s[i] = (polcoef(N, i - 1, x)
      - sum(j = 1, i - 1, polcoef(D, m + j, x) * s[i - j])) / polcoef(D, m, x));
    [g, liftpol(sum(j = 0, m - 1, s[m - j] / w^j * binomial(x, j)))],
    Vec(factor(f)~));}
\\ A mode is a root whose c is not zero, with balls for c, the leading one first.
m.z = m[1];
m.c = m[2];
m.g = m[3];
m.positive = m[4];
m.top = m[5];
\\ Whether |z| = r is proved: r^2/conj(z) is a root of the same factor, and no other one.
{tied(z, r) = my(square = mul(r.z, r.z), image = [conj(z.z[1]), z.z[2]]);
  vanishes(polrecip(subst(z.g, x, y^2 * x)), z.g, z.z, r.g, r.z) && #[w | w <- discs(z.g),
    w != z.z && lower(mul(w, image) + [-square[1], square[2]]) <= 0] == 0;}
\\ The modes, with the roots divided by the largest modulus or by a little more. If a
\\ positive root has that modulus, all that have it are on top. Otherwise none is.
{modes(E) = my(M = List(), c, r, most);
  foreach(E, e, foreach(discs(e[1]), z,
    c = Vecrev(terms(e[2], max(poldegree(e[2], x), 0) + 1));
    while(#c && vanishes(c[1], e[1], z, field, Y()), c = c[^1]);
    c = [value(p, z, Y()) | p <- c];
    if(#c, need(lower(c[1]) > 0); listput(M, [z, c, e[1], !imag(z[1]) && z[1] > 0, 0]))));
  M = Vec(M); most = vecmax([lower(m.z) | m <- M]);
  r = [m | m <- M, m.positive && upper(m.z) >= most]; need(#r <= 1);
  if(#r, for(i = 1, #M, M[i][5] = upper(M[i].z) >= lower(r[1].z);
    need(!M[i].top || M[i][1..3] == r[1][1..3] || tied(M[i], r[1]))));
  r = inverse(if(#r, r[1].z, [vecmax([upper(m.z) | m <- M]), 0]));
  [concat([mul(m.z, r)], m[^1]) | m <- M];}
leaders(M) = my(T = [m | m <- M, m.top]); [m | m <- T, #m.c == vecmax([#t.c | t <- T])];
\\ [n, s] such that all terms from n on have the sign s. The leading term of the positive
\\ root outweighs all others at n, and no ratio to it, k^j*|z|^k, grows from there on.
{threshold(M) = my(L = leaders(M), r = [m | m <- L, m.positive], Z = [m.z | m <- M], n = 1, c);
  must(#r == 1, "a leading root is positive"); c = r[1].c;
  need(2 * lower(c[1]) > vecsum([upper(m.c[1]) | m <- L]));
  until(#[m | m <- M, !m.top && n * (S - upper(m.z)) < (#m.c - 1) * S] == 0 &&
      sum(i = 1, #M, subst(Pol(apply(upper, M[i].c)), x, n) * if(M[i].top, S, upper(Z[i])))
        < 2 * lower(c[1]) * n^(#c - 1) * S,
    n *= 2; need(n^2 < S); Z = [mul(z, z) | z <- Z]);
  [n, sign(real(c[1][1]))];}
\\ A ball about c(k + t)*z^t for all 0 <= t <= w, given a ball Z about z^(w + 1). As
\\ |z| <= 1, the power z^t lies within t*|z - 1| of 1, and between Z and 1 if z > 0.
{stretch(m, k, w, Z) = my(C = subst(Pol([c[1] | c <- m.c]), x, x + k), low, drift);
  C = [polcoef(C, 0), subst(Pol([c[2] | c <- m.c]), x, k + w)
    + sum(j = 1, #m.c - 1, upper([polcoef(C, j), 0]) * w^j)];
  low = lower(Z); drift = w * upper(m.z - [S, 0]);
  mul(C, if(w && m.positive, [(S + low) \ 2, (S - low) \ 2 + 1], drift < S, [S, drift], [0, S]));}
\\ The terms k to k + 2^i - 1, given balls P about z^k, and squares[i + 1] about z^2^i.
\\ A single term may be computed exactly, but more bits are cheaper than many such misses.
{walk(k, i, P) = my(s);
  if(k >= hi || k + 2^i <= lo, return(1));
  s = side(sum(j = 1, #M, mul(P[j], stretch(M[j], k, 2^i - 1, squares[i + 1][j])), [0, 0]));
  if(s, return(ok(k, s)));
  if(i, return(walk(k, i - 1, P) &&
    walk(k + 2^(i - 1), i - 1, vector(#P, j, mul(P[j], squares[i][j])))));
  if(#[e | e <- E, subst(e[2], x, k) != 0] == 0, return(ok(k, 0)));
  need(k < exponent(S)^2); s = signum(terms(drop(u, k), 1)[1]);
  need(!s || misses++ < exponent(S) / 32); ok(k, s);}
{scan(sequence, from, to, test) =
  local(u = sequence, E = expansion(u), lo = from, ok = test);
  precisely(() -> local(M = modes(E), hi = to, misses = 0, squares); my(s);
    squares = List([[m.z | m <- M]]);
    if(hi == oo, [hi, s] = threshold(M); if(!ok(max(lo, hi), s), return(0)));
    while(2^(#squares - 1) < hi, listput(squares, [mul(z, z) | z <- squares[#squares]]));
    walk(0, #squares - 1, vector(#M, j, [S, 0])));}
\\ Whether ok(k, sign of u(k)) for all lo <= k < hi. Both answers are proved. ok may look
\\ at k only where the sign is 0, and of a class that vanishes it sees period terms. The
\\ hint is 0 for a scan, -1 for exact steps, or a list with a hint for each residue class.
{every(u, hint, lo, hi, ok, period = 1) =
  my(h = if(hi <= 128 || hint === -1, hi, head(u)), m = #hint, v,
    index = (n, r, m) -> if(n == oo, oo, max(0, ceil((n - r) / m))));
  must(lo >= 0, "the index is in the sequence");
  if(lo >= hi, return(1));
  if(h > 0, v = terms(u, min(h, hi));
    for(k = lo, #v - 1, if(!ok(k, signum(v[k + 1])), return(0)));
    return(hi <= h ||
      every(drop(u, h), hint, index(lo, h, 1), index(hi, h, 1), (k, s) -> ok(k + h, s), period)));
  if(u == 0, for(k = lo, min(hi, lo + period) - 1, if(!ok(k, 0), return(0))); return(1));
  if(type(hint) == "t_COL" && hi == oo, return(strassman(u, hint, ok)));
  if(type(hint) != "t_VEC" || m == 0, return(scan(u, lo, hi, ok)));
  v = classes(u, m);
  for(r = 0, m - 1, my(a = index(lo, r, m), b = index(hi, r, m));
    if(a < b && !every(v(r), hint[r + 1], a, b, (k, s) -> ok(r + m * k, s), period), return(0)));
  1;}
