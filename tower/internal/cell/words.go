package cell

import "unsafe"

// These functions do the word-sized case of an operation, and leave the others to general. They and the methods that
// wrap them must stay small enough to inline (go build -gcflags=-m tells), which is why general is a parameter: the
// compiler charges far less for calling one than for a direct call.

// A Number is a type that is defined as a Value.
type Number interface {
	~struct {
		_       [0]func()
		pointer unsafe.Pointer
		bits    int64
	}
}

// Add returns x + y.
func Add[N Number](x, y N, general func(x, y N) N) N {
	a, b := Value(x).bits, Value(y).bits
	if Value(x).pointer == nil && Value(y).pointer == nil && (a^(a+b))&(b^(a+b)) >= 0 {
		return N{bits: a + b}
	}
	return general(x, y)
}

// Sub returns x - y.
func Sub[N Number](x, y N, general func(x, y N) N) N {
	a, b := Value(x).bits, Value(y).bits
	if Value(x).pointer == nil && Value(y).pointer == nil && (a^b)&(a^(a-b)) >= 0 {
		return N{bits: a - b}
	}
	return general(x, y)
}

// Mul returns x·y.
func Mul[N Number](x, y N, general func(x, y N) N) N {
	a, b := Value(x).bits, Value(y).bits
	if Value(x).pointer == nil && Value(y).pointer == nil && a == int64(int32(a)) && b == int64(int32(b)) {
		return N{bits: a * b}
	}
	return general(x, y)
}
