(** Each function of wide_costs.py is run on an example that it accepts. *)
Require Import TheoremsWideCosts Running.
Local Open Scope Z_scope.

(** Two arcs, 0 -> 1 -> 2, whose bounds are finite or else all absent. *)
Definition chain (is_bounded : bool) supplies lowers uppers : network := {|
  nodes := 3; role _ := Inner; supply := entries supplies;
  arcs := 2; tail a := a; head a := S a;
  has_lower _ := is_bounded; lower := entries lowers;
  has_upper _ := is_bounded; upper := entries uppers |}.
Definition between (is_bounded : bool) leasts mosts : ranges := {|
  has_least _ := is_bounded; least := entries leasts;
  has_most _ := is_bounded; most := entries mosts |}.
Definition fine := Build_lengths 2 2 2 2 2 3 3.

(** Node 1 needs 5. Node 0 may give up to 3, at 1 each; node 2 up to 9, backwards at 4 each. *)
Definition edges := chain true [] [-7; -7] [7; 7].
Definition spare := between true [0; -5; 0] [3; -5; 9].

Example a_cheapest_with_spare_supply :
  cheapest_allowed edges spare (entries [1; 2]) (entries [1; 4]) (entries [3; -2]) 11.
Proof.
  by_running_past_shape (wide_min_cost_is_sound fine edges spare 3 3 3 3
    2 (entries [1; 2]) 2 (entries [1; 4]) 2 (entries [3; -2]) 3 (entries [3; 4; 0]) 0 11).
Qed.

Example too_little_at_best :
  none_allowed (chain true [1; -5; 2] [-7; -7] [7; 7]) (between true [0; -5; 0] [1; -5; 2]).
Proof.
  by_running_past_shape (wide_infeasible_is_sound fine (chain true [1; -5; 2] [-7; -7] [7; 7])
    (between true [0; -5; 0] [1; -5; 2]) 3 3 3 3 3 (fun _ => true) false).
Qed.

Example a_gain_without_end : ever_cheaper_allowed (chain false [] [] []) (between false [] [])
  (entries [-2; 1]) (entries [2; 1]) (entries []).
Proof.
  by_running_past_shape (wide_unbounded_is_sound fine (chain false [] [] []) (between false [] [])
    3 3 3 3 2 (entries [-2; 1]) 2 (entries [2; 1]) 2 (entries []) 2 (entries [1; 1])).
Qed.

Definition one_way : given_bounds := {|
  has_given_lower _ := true; given_lower _ := -7; no_backward := members [O];
  has_given_upper _ := true; given_upper _ := 7; no_forward := members [1%nat] |}.

Example forbidden_ways_are_shut : stands_for (chain true [] [0; -7] [7; 0]) one_way.
Proof.
  by_running_past_shape (forbidding_is_sound fine (chain true [] [0; -7] [7; 0]) 2 2 2 2 one_way 2 2).
Qed.
