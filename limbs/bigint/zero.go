package bigint

import "math/big"

// A zero's digits are nil or empty, which reflect.DeepEqual tells apart. math/big leaves them empty where it made room
// before it knew the result, and this package does as it does.

// emptyIfNil gives a z with no memory digits that are empty.
func emptyIfNil(z *big.Int) {
	if z != nil && z.Bits() == nil {
		z.SetBits([]big.Word{})
	}
}
