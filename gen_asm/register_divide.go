package main

import (
	"github.com/numtower/numtower/gen_asm/divide"
	"github.com/numtower/numtower/gen_asm/radix52"
)

func init() { families = append(families, divide.Family, radix52.DivisionFamily) }
