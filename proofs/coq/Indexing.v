(** Running code that looks up positions in columns which [are_below] has passed. *)
Require Export CheckShape.

Definition index (column : nat -> Z) i := Z.to_nat (column i).

Section Indexing.
Context {G : ordered_group} {M : product G}.

Lemma index_below {size column limit} :
  in_range size column limit -> forall i, (i < size)%nat -> (index column i < limit)%nat.
Proof. intros Range i Hi. specialize (Range i Hi). unfold index. cbn in Range. lia. Qed.

Lemma yields_index {size column limit} : in_range size column limit ->
  forall i z (Q : value -> Prop), z = Z.of_nat i -> (i < size)%nat ->
  ((index column i < limit)%nat -> Q (Int (Z.of_nat (index column i)))) ->
  yields (item (integers size column) (Int z)) Q.
Proof.
  intros Range i z Q E Hi Next. apply (yields_item i); try easy.
  specialize (Next (index_below Range i Hi)). unfold index in Next.
  now rewrite Z2Nat.id in Next by now apply Range.
Qed.

Lemma are_at_most_sound size column last :
  true_only_if (Source.are_below [integers size column; Int (Z.of_nat last + 1)])
    (in_range size column (S last)).
Proof. replace (Z.of_nat last + 1)%Z with (Z.of_nat (S last)) by lia. apply are_below_sound. Qed.

Lemma rounds_between start stop : Z.to_nat (Z.of_nat stop - Z.of_nat start) = (stop - start)%nat.
Proof. lia. Qed.
End Indexing.

Ltac as_offset z :=
  lazymatch z with
  | (Z.of_nat ?start + Z.of_nat ?i)%Z => constr:((start + i)%nat)
  | (Z.of_nat ?start + Z.of_nat ?i + 1)%Z => constr:((start + S i)%nat)
  | _ => as_position z
  end.

Ltac index_step :=
  cbv beta iota;
  lazymatch goal with |- yields (item (Column _ ?entry) (Int ?z)) _ =>
    let i := as_offset z in
    match goal with
    | Range : in_range _ ?column _ |- _ =>
        lazymatch entry with fun j => Int (column j) => idtac end;
        apply (yields_index Range i); [routine|routine|intro]
    | _ => apply (yields_item i); [routine|routine|]
    end
  end.

Tactic Notation "run" := repeat first [index_step | step]; cbv beta iota.
Tactic Notation "run" "using" constr(lemmas) :=
  repeat first [index_step | step | call lemmas]; cbv beta iota.

(** Makes use of each test that a column has one entry more than some count. *)
Ltac one_longer :=
  repeat match goal with H : Z.of_nat ?size = (Z.of_nat ?count + 1)%Z |- _ =>
    is_var size; assert (size = S count) by lia; clear H; subst size end.
