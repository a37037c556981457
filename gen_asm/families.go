package main

import (
	"github.com/numtower/numtower/gen_asm/kernel"
	"github.com/numtower/numtower/gen_asm/linear"
	"github.com/numtower/numtower/gen_asm/product"
	"github.com/numtower/numtower/gen_asm/radix52"
)

var families = []kernel.Family{
	linear.Family,
	product.Family,
	radix52.Family,
}
