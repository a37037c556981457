width: Vcrat44
overloads:
    - params:
        - Nat ∪ Literal(¯1)
      result: Int ∪ Literal(∞)
value: {}
key: {}
string: {}
symbol: {}
