\\ The Schur-Cohn recursion in exact integers. It returns the number of roots
\\ inside the unit circle, and gives up with -1 at a singular step.
schurcohn(f) = {
  my(found = 0, top, bottom);
  while(poldegree(f) > 0,
    top = pollead(f); bottom = polcoef(f, 0);
    if(abs(top) == abs(bottom), return(-1));
    f = if(abs(top) > abs(bottom),
      found++; (top*f - bottom*polrecip(f)) \ 'x,
      top*polrecip(f) - bottom*f);
    f /= content(f));
  found;
}

\\ Prints the milliseconds that the polynomials in a file take, without the time
\\ to read them, and then their counts.
timecounts(file) = {
  my(polynomials = apply(Pol, readvec(file)), began = getwalltime());
  my(counts = apply(schurcohn, polynomials));
  print(getwalltime() - began);
  foreach(counts, count, print(count));
}

\\ Prints the milliseconds that floating-point Mahler measures take for a file of vectors,
\\ and how many of them are above 1 and below the bound.
timesieve(file, bound) =
{
  localbitprec(64);
  my(polynomials = apply(Pol, readvec(file)), began = getabstime());
  my(measures = [vecprod([max(1, abs(z)) | z <- polroots(f)]) | f <- polynomials]);
  print(getabstime() - began, " ", #[m | m <- measures, m > 1 + 1e-9 && m < bound]);
}
