let rec ack level k =
  if level = 0 then k + 1
  else if k = 0 then ack (level - 1) 1
  else ack (level - 1) (ack level (k - 1))
let () = print_int (ack 3 9)
