\\ Prints the milliseconds that nfbasis takes for the polynomials of a file, one to a line,
\\ and then the discriminant of each field.
timebases(file) =
{
  my(polynomials = readvec(file), began = getwalltime());
  foreach(polynomials, f, nfbasis(f));
  print(getwalltime() - began);
  foreach(polynomials, f, print(nfdisc(f)));
}
