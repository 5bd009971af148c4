(** The theorems are not vacuous. In Textbook.v, [is_divergent] is run on the golden example and
    accepts it, in an ordered ring that has the number r. *)
Require Import TheoremsDivergence Textbook.

Example a_divergent_run : @diverges golden_group times Witness.network golden_ring
  Witness.paths 1 4 (fun _ => @zero golden_group) Witness.limit Witness.factor.
Proof. exact Witness.it_diverges. Qed.

Example a_golden_ratio : let r := Witness.number 0 1 in
  @lt golden_group (@zero golden_group) r /\ times r r = @sub golden_group (@one _ _ golden_ring) r.
Proof. split; [apply ltb_true|]; reflexivity. Qed.
