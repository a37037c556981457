//go:build go1.27

package float

// raisesPastBound reports whether math/big's shortest form may round up a digit that lies past the upper bound's last.
const raisesPastBound = true
