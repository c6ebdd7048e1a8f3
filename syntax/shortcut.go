package syntax

import "slices"

// Participle takes a millisecond to build the rules of expressions, which is a sixth of a short command. So the
// commonest well-formed expressions are read here, with the result that the grammar would give. Anything else,
// and so every mistake, is left to participle.

// A shortcut reads leaves, groups and classes, with infix operators, simple suffixes and bounds.
type shortcut struct {
	roleLexer
	failed bool
}

// byShortcut returns what a rule makes of some roles, or nil if that is for participle to say.
func byShortcut[R any](roles []byte) *R {
	s, parsed := &shortcut{roleLexer: roleLexer{roles: roles}}, new(R)
	switch rule := any(parsed).(type) {
	case *expressionRule:
		*rule = *s.expression()
	case *linkRule:
		*rule = *s.link()
	case *letRule:
		s.expect(roleName)
		s.expect(roleEquals)
		rule.Value = s.expression()
	case *letterRule:
		rule.Plain = s.take(roleName, roleLetter, roleWord)
		if rule.Plain == nil {
			rule.Class = s.class()
		}
	default:
		return nil
	}
	if s.failed || s.next < len(roles) {
		return nil
	}
	return parsed
}

func (s *shortcut) sees(roles ...role) bool {
	return !s.failed && s.next < len(s.roles) && slices.Contains(roles, role(s.roles[s.next]))
}

// take returns the next token if it has one of the roles, or nil.
func (s *shortcut) take(roles ...role) *capture {
	if !s.sees(roles...) {
		return nil
	}
	token, _ := s.Next()
	return &token
}

func (s *shortcut) expect(roles ...role) capture {
	if token := s.take(roles...); token != nil {
		return *token
	}
	s.failed = true
	return capture{}
}

func (s *shortcut) expression() *expressionRule {
	e := &expressionRule{First: s.factor(), Long: s.take(roleLinks)}
	for e.Long == nil && s.sees(roleInfix, roleLeaf, roleOpen, roleOpenClass) {
		e.Links = append(e.Links, s.link())
	}
	return e
}

func (s *shortcut) link() *linkRule {
	return &linkRule{Operator: s.take(roleInfix), Factor: s.factor()}
}

func (s *shortcut) factor() *factorRule {
	f := &factorRule{}
	switch {
	case s.sees(roleOpen):
		f.Group = &groupRule{Pos: s.expect(roleOpen).Pos, Parts: []*expressionRule{s.expression()}}
		for s.take(roleComma) != nil {
			f.Group.Parts = append(f.Group.Parts, s.expression())
		}
		s.expect(roleClose)
	case s.sees(roleOpenClass):
		f.Class = s.class()
	default:
		f.Leaf = new(s.expect(roleLeaf))
	}
	for s.sees(roleSuffix, roleOpenBounds) {
		suffix := &suffixRule{Pos: position{Offset: s.next}}
		suffix.Simple = s.take(roleSuffix) != nil
		if !suffix.Simple {
			suffix.Bounds = s.bounds()
		}
		f.Suffixes = append(f.Suffixes, suffix)
	}
	return f
}

func (s *shortcut) class() *classRule {
	c := &classRule{Pos: s.expect(roleOpenClass).Pos, Negated: s.take(roleCaret) != nil}
	for more := true; more; more = s.sees(roleName, roleLetter) {
		c.Members = append(c.Members, s.expect(roleName, roleLetter))
		for s.sees(roleRange) {
			c.Members = append(c.Members, s.expect(roleRange), s.expect(roleName, roleLetter))
		}
	}
	s.expect(roleCloseClass)
	return c
}

func (s *shortcut) bounds() *boundsRule {
	b := &boundsRule{Pos: s.expect(roleOpenBounds).Pos, Least: s.expect(roleNumber), Ranges: s.take(roleComma) != nil}
	if b.Ranges {
		b.Most = s.take(roleNumber)
	}
	s.expect(roleCloseBounds)
	return b
}
