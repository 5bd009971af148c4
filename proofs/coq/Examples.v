(** The theorems are not vacuous: each function is run here on an example that it accepts, and the
    claim is concluded from its theorem. *)
Require Import Lia Theorems Running.
Local Open Scope Z_scope.

(** Two arcs, 0 -> 1 -> 2. An upper bound of -1 stands for infinity. *)
Definition chain roles supplies lowers uppers : network := {|
  nodes := 3; role v := nth v roles Inner; supply := entries supplies;
  arcs := 2; tail a := a; head a := S a;
  has_lower _ := true; lower := entries lowers;
  has_upper a := 0 <=? entries uppers a; upper := entries uppers |}.
Definition pipe := chain [Source; Inner; Sink] [].
Definition fine := Build_lengths 2 2 2 2 2 3 3.

Example no_negative_end : all_below 2 (fun a => 0 <= Z.of_nat a /\ 0 <= entries [1; 2] a).
Proof. by_running_past_shape (no_end_is_negative fine (pipe [] []) Z.of_nat (entries [1; 2])). Qed.

Example a_maximum : maximum (pipe [] [2; 3]) (entries [2; 2]) 2.
Proof.
  by_running_past_shape
    (max_flow_is_sound fine (pipe [] [2; 3]) 2 (entries [2; 2]) 3 (members [O]) 2).
Qed.

Example no_flow : infeasible (pipe [3; 0] [4; 2]).
Proof.
  by_running_past_shape (infeasible_is_sound fine (pipe [3; 0] [4; 2]) 3 (members [1%nat]) true).
Qed.

Example no_limit : unbounded (pipe [] [-1; -1]).
Proof.
  by_running_past_shape
    (unbounded_is_sound fine (pipe [] [-1; -1]) 2 (entries []) 3 Z.of_nat 2 Z.of_nat).
Qed.

Example a_cheapest : cheapest (chain [] [2; 0; -2] [] [3; -1]) (entries [5; -1]) (entries [2; 2]) 8.
Proof.
  by_running_past_shape (min_cost_is_sound fine (chain [] [2; 0; -2] [] [3; -1])
    2 (entries [5; -1]) 2 (entries [2; 2]) 3 (entries [0; 5; 4]) 8).
Qed.

Example a_cheapest_maximum :
  cheapest_maximum (pipe [] [2; 3]) (entries [5; 1]) (entries [2; 2]) 2 12.
Proof.
  by_running_past_shape (cheapest_max_flow_is_sound fine (pipe [] [2; 3])
    2 (entries [2; 2]) 3 (members [O]) 2 2 (entries [5; 1]) 3 (entries [0; 5; 6]) 12).
Qed.

Example no_cheapest :
  ever_cheaper (chain [Source; Inner; Source] [] [] [-1; -1]) (entries [1; -2]) (entries []).
Proof.
  by_running_past_shape (cost_unbounded_is_sound fine (chain [Source; Inner; Source] [] [] [-1; -1])
    2 (entries [1; -2]) 2 (entries []) 3 Z.of_nat 2 Z.of_nat).
Qed.

(** The first arc's capacity rises with the parameter. *)
Definition widening N := {| base := N; lower_slope := entries []; upper_slope := entries [1] |}.

Example a_piece : forall t : num, le zero t -> le t one ->
  exists flow, maximum (network_at (widening (pipe [] [0; 3])) (mix t 1 3)) flow (mix t 1 3).
Proof.
  by_running_past_shape (optimal_piece_is_sound fine fine (widening (pipe [] [0; 3])) 1 3
    2 (fun _ => 2%nat) (fun row _ => entries [1; 3] row) 3 (members [O]) 2 (entries [1; 3])).
Qed.

Example an_infeasible_piece : forall t : num, le zero t -> lt t one ->
  infeasible (network_at (widening (pipe [0; 2] [0; 3])) (mix t 0 2)).
Proof.
  by_running_past_shape (infeasible_piece_is_sound fine fine (widening (pipe [0; 2] [0; 3])) 0 2
    3 (members [1%nat]) false).
Qed.

Example an_unbounded_piece : forall t : num, le zero t -> le t one ->
  unbounded (network_at (widening (pipe [] [-1; -1])) (mix t 0 2)).
Proof.
  by_running_past_shape (unbounded_piece_is_sound fine fine (widening (pipe [] [-1; -1])) 0 2
    2 (fun _ => 2%nat) (fun _ => entries []) 3 Z.of_nat 2 Z.of_nat).
Qed.

(** The bytes of 1.25. *)
Example a_decimal : spells_ratio (entries [49; 46; 50; 53]) 4 5 4.
Proof. by_running (spelling_is_sound 4 (entries [49; 46; 50; 53]) 1 5 4). Qed.
