package hairpin

import "slices"

// HasHairpins reports whether a match in l may come with a split: l is a completion, or a union or a part of one.
func HasHairpins(l Language) bool {
	return slices.ContainsFunc(summands(l), func(part Language) bool {
		if filtered, ok := part.(*filter); ok {
			return HasHairpins(filtered.of)
		}
		_, isCompletion := part.(*Completion)
		return isCompletion
	})
}
