package constraints

// Open reports whether the expression has a free variable or an open symbol.
func (l *Constrained) Open() bool { return !l.Expr.Closed() }
