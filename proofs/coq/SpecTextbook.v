(** TRUSTED. The network and the script of `exactflow diverge --example golden`. *)
Require Export List SpecDivergence.
Import ListNotations.

(** The nodes s, a, b, c, d and t are 0 to 5. *)
Definition with_capacities {G : ordered_group} (capacity : nat -> num) := {|
  nodes := 6;  role v := match v with 0 => Source | 5 => Sink | _ => Inner end;  supply _ := zero;
  arcs := 9;
  tail a := nth a [0; 0; 0; 2; 2; 4; 1; 3; 4] 0;
  head a := nth a [1; 2; 4; 1; 3; 3; 5; 5; 5] 0;
  has_lower _ := true;  lower _ := zero;  has_upper _ := true;  upper := capacity |}.

Definition textbook {G M} {R : ordered_ring G M} (r : num) :=
  let four := one + one + one + one in
  with_capacities (fun a => nth a [four; four; four; one; one; r; four; four; four] zero).

Definition textbook_paths :=
  [[0; 2; 3; 5];  [0; 4; 3; 2; 1; 5]; [0; 2; 3; 4; 5]; [0; 4; 3; 2; 1; 5]; [0; 1; 2; 3; 5]]%Z.
Definition textbook_script := script (fun k =>
  let visits := nth k textbook_paths [] in path_of (length visits) (fun i => nth i visits 0%Z)) 1 4.
