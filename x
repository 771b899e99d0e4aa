# Watch the timeline: `grow` climbs,
# and `loop` stays flat, because a
# tail call pushes no frame.
let rec grow (n : Nat) : Nat =
  ifz n then 0
  else n + grow (n - 1)

let rec loop (n acc : Nat) : Nat =
  ifz n then acc
  else loop (n - 1) (acc + n)

let a = print "grow " (grow 5)
let b = print "loop " (loop 5 0)
