package nat

// A product's size is that of its shorter operand.
var (
	mulRadix52Threshold   = newThreshold("mul-radix52", 1, Never, Never, 9, Never)
	sqrRadix52Threshold   = newThreshold("sqr-radix52", 1, Never, Never, 10, Never)
	mulKaratsubaThreshold = newThreshold("mul-karatsuba", 2, 30, 33, 66, 33)
	sqrKaratsubaThreshold = newThreshold("sqr-karatsuba", 2, 52, 56, 66, 48)
	mulPartThreshold      = newThreshold("mul-part", 9, 22, 22, Never, 24)
	mulToom3Threshold     = newThreshold("mul-toom3", 5, 130, Never, Never, 160)
	sqrToom3Threshold     = newThreshold("sqr-toom3", 5, 200, Never, Never, 220)
)
