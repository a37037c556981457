package bigint

import (
	"math/big"

	"github.com/numtower/numtower/limbs/internal/view"
)

// A zero's digits are nil or empty, which reflect.DeepEqual tells apart. math/big leaves them empty where it made room
// before it knew the result, and this package does as it does.

// emptyIfNil gives a z with no memory digits that are empty.
func emptyIfNil(z *big.Int) {
	if z != nil && z.Bits() == nil {
		z.SetBits([]big.Word{})
	}
}

// set is z.Set(x), but leaves no sign on a zero. math/big's GCD can give a cofactor of -0, which compares below 0 until
// arithmetic clears it.
func set(z, x *big.Int) *big.Int {
	if len(x.Bits()) == 0 {
		return view.SetZero(z)
	}
	return z.Set(x)
}
