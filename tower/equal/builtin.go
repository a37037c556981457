package equal

import (
	"hash/maphash"
	"math/big"

	"github.com/numtower/numtower/tower"
)

// The built-in rows of every Table.
var (
	unknownEntry = entry{}
	nullEntry    = entry{
		name: "null",
		same: func(Level, any, any) bool { return true },
		hash: func(_ Level, seed maphash.Seed, _ any) uint64 { return mix(seed, 0, 0) },
	}
	symbolEntry = entry{
		name: "symbol",
		same: func(_ Level, x, y any) bool { return x == y },
		hash: hashSymbol,
	}
	numberEntry    = entry{name: "number", same: sameNumber, hash: hashNumber, size: numberSize}
	characterEntry = entry{name: "character", same: sameChar, hash: hashChar}
	stringEntry    = entry{name: "string", from: LevelEqual, same: sameString, hash: hashString, size: textSize}
	consEntry      = entry{
		name: "cons", from: LevelEqual, hasIdentity: true,
		len: func(any) int { return 2 },
		child: func(x any, i int) any {
			if i == 0 {
				return x.(*Cons).Car
			}
			return x.(*Cons).Cdr
		},
	}
	vectorEntry = entry{
		name: "vector", from: LevelEqualp, hasIdentity: true,
		len:   func(x any) int { return len(x.([]any)) },
		child: func(x any, i int) any { return x.([]any)[i] },
	}
)

// builtin returns x's entry, or nil if its type is not built in.
func builtin(x any) *entry {
	switch x := x.(type) {
	case nil:
		return &nullEntry
	case *Cons:
		if x == nil {
			return &nullEntry
		}
		return &consEntry
	case tower.Number, int, int8, int16, int32, int64, uint, uint8, uint16, uint32, uint64, uintptr,
		float32, float64, complex64, complex128:
		return &numberEntry
	case *big.Int:
		return unlessNil(x, &numberEntry)
	case *big.Rat:
		return unlessNil(x, &numberEntry)
	case Char:
		return &characterEntry
	case string:
		return &stringEntry
	case *String:
		return unlessNil(x, &stringEntry)
	case *Symbol:
		return unlessNil(x, &symbolEntry)
	case []any:
		return &vectorEntry
	}
	return nil
}

func unlessNil[T any](x *T, e *entry) *entry {
	if x == nil {
		return &unknownEntry
	}
	return e
}
