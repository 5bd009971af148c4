(** Each function of TheoremsSets.v is run here on an example that it accepts. *)
Require Import TheoremsSets Running.

Definition listed (list : list nat) i := nth i list O.
Definition graph n tails heads weights node_weights : network := {|
  nodes := n; role _ := Inner; supply := entries node_weights;
  arcs := length tails; tail := listed tails; head := listed heads;
  has_lower _ := true; lower := entries []; has_upper _ := true; upper := entries weights |}.

(** 0 and 1 both want only 2. *)
Definition rivals := graph 3 [0; 1] [2; 2] [] [].
Example a_maximum_matching :
  maximum_matching rivals 1 (listed [0]) (listed [2]) /\
  vertex_cover rivals (members [2]) /\ size_of rivals (members [2]) = 1 /\
  hall_set rivals (tail rivals) (head rivals) (members [0; 1]) 1 (members [0; 1]) /\
  hall_set rivals (head rivals) (tail rivals) (members [2]) 1 (members []).
Proof.
  by_running_past_shape (matching_is_sound (right_lengths rivals) rivals 1
    1 (listed [0]) 1 (listed [2]) 3 (members [2])
    3 (members [0; 1]) 3 (members [0; 1]) 3 (members [2]) 3 (members [])
    3 (entries []) 3 (entries []) 3 (members [2]) 3 (members [])).
Qed.

(** 0 gains 7 and needs 1, which loses 5. Node 2 changes nothing, and so stays out. *)
Definition project := graph 3 [0] [1] [] [7; -5; 0]%Z.
Example a_best_closure : smallest_best_closure project (members [0; 1]) 2%Z.
Proof.
  by_running_past_shape (closure_is_sound (right_lengths project) project
    1 (entries [5%Z]) 3 (members [0; 1]) 2%Z 3 Z.of_nat 3 (entries [])).
Qed.

(** An edge of weight 4, and one of weight 2 that lies apart. *)
Definition two_edges := graph 4 [0; 2] [1; 3] [4; 2]%Z [].
Example a_densest_set : largest_densest two_edges (members [0; 1]) 2 4%Z.
Proof.
  by_running_past_shape (densest_is_sound (right_lengths two_edges) two_edges
    4 (members [0; 1]) 2 4%Z 2 (entries [4; 0]%Z) 4 Z.of_nat 4 (fun _ => 1%Z)).
Qed.
