(** What the functions of spelling.py establish. *)
Require Export Execution Text.
Require SourceSpelling.

Section CheckSpelling.
Context {G : ordered_group} {M : product G} (size : nat) (text : nat -> Z).
Local Open Scope Z_scope.

Lemma natural_gives start stop : 0 <= start -> stop <= Z.of_nat size ->
  yields (SourceSpelling.natural [integers size text; Int start; Int stop]) (fun r =>
    exists n, r = Int n /\ (0 <= n -> digits text (Z.to_nat start) (Z.to_nat (stop - start)) n)).
Proof.
  intros Start Stop. enter. execute.
  apply (by_updating SourceSpelling._value Int (digits text (Z.to_nat start))).
  - execute. constructor.
  - intros i n Hi SoFar. execute.
    1, 3: exists (-1); split; [easy|lia].
    apply next_digit; [easy|lia|].
    replace (Z.to_nat start + i)%nat with (Z.to_nat (start + Z.of_nat i)) by lia. lia.
  - intros n All. execute. now exists n.
Qed.

Lemma spells_sound mark top bottom :
  true_only_if (SourceSpelling.spells [integers size text; Int mark; Int top; Int bottom])
    (spells_ratio text size top bottom).
Proof.
  enter. execute using natural_gives; (split; [lia|]).
  all: repeat match goal with Digits : 0 <= ?n -> _ |- _ => specialize (Digits ltac:(lia)) end.
  all: rewrite Z.sub_0_r in *.
  - (* Digits alone. *)
    replace size with (Z.to_nat mark) by lia. do 2 eexists.
    split; [apply whole; [lia|eassumption]|lia].
  - (* A quotient. *)
    replace size with (S (Z.to_nat mark) + Z.to_nat (Z.of_nat size - (mark + 1)))%nat by lia.
    replace (Z.to_nat (mark + 1)) with (S (Z.to_nat mark)) in * by lia.
    do 2 eexists. split; [apply quotient; try eassumption; lia|easy].
  - (* A decimal. *)
    replace size with (S (Z.to_nat mark) + Z.to_nat (Z.of_nat size - (mark + 1)))%nat by lia.
    replace (Z.to_nat (mark + 1)) with (S (Z.to_nat mark)) in * by lia.
    do 2 eexists. split; [apply decimal; try eassumption; lia|].
    now replace (Z.of_nat (Z.to_nat _)) with (Z.of_nat size - mark - 1) by lia.
Qed.
End CheckSpelling.
