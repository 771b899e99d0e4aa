NdV# lang: stlc
# W/+r-E-PRDfell typed, and yet stuck: no rule
# applies to pred(zero).
# Try  --rule pred0
(λn:Nat. succ(pred(n))) zero
