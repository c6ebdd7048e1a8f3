package budget

import (
	"context"
	"errors"
	"math"
	"testing"
)

var small = Limits{States: 10, Size: 10, Steps: 1000, Search: 100}

func spendForever(b *Budget) {
	for {
		b.Spend(1)
	}
}

func TestEachLimitIsNamed(t *testing.T) {
	for limit, exceed := range map[Limit]func(*Budget){
		Steps:  spendForever,
		States: func(b *Budget) { b.CheckStates(11) },
		Size:   func(b *Budget) { b.CheckSize(11) },
	} {
		if e, ok := errors.AsType[*TooLarge](Run(t.Context(), small, exceed)); !ok || e.Limit != limit {
			t.Errorf("past %s, the error is %v", limit, e)
		}
	}
}

func TestASearchEndsAloneAndIsPaidFor(t *testing.T) {
	err := Run(t.Context(), small, func(b *Budget) {
		if b.Search(spendForever) || b.Spent() != small.Search {
			t.Errorf("the search finished, or cost %d", b.Spent())
		}
	})
	if err != nil {
		t.Error(err)
	}
}

func TestTryDoesNotHideTheCallersEnd(t *testing.T) {
	if Run(t.Context(), small, func(b *Budget) { b.Try(math.MaxInt, spendForever) }) == nil {
		t.Error("the caller went on without steps")
	}
	ctx, cancel := context.WithCancel(t.Context())
	err := Run(ctx, small, func(b *Budget) {
		cancel()
		b.Search(spendForever)
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling, the error is %v", err)
	}
}

func TestSizesSaturate(t *testing.T) {
	if Add(math.MaxInt, math.MaxInt) != huge || Mul(huge, huge) != huge || Mul(6, 7) != 42 {
		t.Error("a size overflowed")
	}
}
