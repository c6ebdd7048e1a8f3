package syntax

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestTheShortcutAgreesWithTheGrammar(t *testing.T) {
	agrees(t, &rules.expression, nil)
	agrees(t, &rules.link, nil)
	agrees(t, &rules.let, []role{roleName, roleEquals})
	agrees(t, &rules.letter, nil)
}

// agrees tries sequences of well-formed pieces, some with one role changed.
func agrees[R any](t *testing.T, by *rule[R], start []role) {
	pieces := [][]role{
		{roleLeaf}, {roleLeaf}, {roleLeaf}, {roleInfix, roleLeaf}, {roleSuffix}, {roleLinks}, {roleLetter},
		{roleOpen, roleLeaf, roleClose}, {roleOpen, roleLeaf, roleComma, roleLeaf, roleLinks, roleClose},
		{roleOpen, roleOpen, roleLeaf, roleClose, roleSuffix, roleLeaf, roleClose},
		{roleOpenClass, roleName, roleRange, roleLetter, roleName, roleCloseClass},
		{roleOpenClass, roleCaret, roleLetter, roleCloseClass},
		{roleOpenBounds, roleNumber, roleCloseBounds}, {roleOpenBounds, roleNumber, roleComma, roleCloseBounds},
		{roleOpenBounds, roleNumber, roleComma, roleNumber, roleCloseBounds},
	}
	spelled := func(parsed *R) string {
		text, _ := json.Marshal(parsed)
		return strings.ReplaceAll(string(text), "[]", "null")
	}
	r, read := rand.New(rand.NewPCG(1, 2)), 0
	for range 3000 {
		sequence := slices.Clone(start)
		for range 1 + r.IntN(4) {
			sequence = append(sequence, pieces[r.IntN(len(pieces))]...)
		}
		if r.IntN(3) == 0 {
			sequence[r.IntN(len(sequence))] = role(r.IntN(int(roleCount)))
		}
		var roles []byte
		for _, each := range sequence {
			roles = append(roles, byte(each))
		}
		if got := byShortcut[R](roles); got != nil {
			read++
			if want, _ := by.match(roles); spelled(got) != spelled(want) {
				t.Fatalf("%v gives\n%s\nwant\n%s", roles, spelled(got), spelled(want))
			}
		}
	}
	if read < 50 {
		t.Errorf("the shortcut reads only %d sequences as a %T", read, new(R))
	}
}
